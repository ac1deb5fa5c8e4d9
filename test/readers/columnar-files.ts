import { compressionRegistry, CompressionType, tableFromIPC, tableToIPC } from 'apache-arrow';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { compress } from 'lz4js';
import { swathToArrow } from '../../src/formats/writers/swath-arrow';
import '../../src/formats/readers/table/arrow-table';
import { CLEAN_ROWS, csvText } from './made-files';
import { readSwath } from './reading';

function parquet(timeOf) {
  const [names, ...rows] = CLEAN_ROWS;
  const valueOf = (name, cell) =>
    name === 'time' ? timeOf(cell) : cell === '' ? null : Number(cell) || cell;
  const columnData = names.map((name, c) => ({ name, data: rows.map((cells) => valueOf(name, cells[c])) }));
  return new Uint8Array(parquetWriteBuffer({ columnData, rowGroupSize: 3 }));
}

function lz4Feather(arrowTable) {
  compressionRegistry.set(CompressionType.LZ4_FRAME, {
    ...compressionRegistry.get(CompressionType.LZ4_FRAME),
    encode: compress,
  });
  return tableToIPC(arrowTable, 'file', CompressionType.LZ4_FRAME);
}

/** The clean CSV's rows in other containers. */
export async function columnarFiles() {
  const { info, blocks } = await readSwath(csvText());
  const arrowTable = tableFromIPC(
    await (await swathToArrow('TMI', info.grids[0].channels, blocks)).arrayBuffer(),
  );
  return {
    'an Arrow file': tableToIPC(arrowTable, 'file'),
    'an Arrow stream': tableToIPC(arrowTable, 'stream'),
    'Feather with LZ4': lz4Feather(arrowTable),
    'Parquet with timestamps': parquet((cell) => new Date(cell)),
    'Parquet with times as text': parquet(String),
    'Parquet with epoch seconds': parquet((cell) => BigInt(Date.parse(cell) / 1000)),
  };
}
