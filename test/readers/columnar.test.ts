import { compressionRegistry, CompressionType, tableFromIPC, tableToIPC } from 'apache-arrow';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { compress } from 'lz4js';
import { expect, test } from 'vitest';
import { swathToArrow } from '../../src/export/swath-arrow';
import { swathToCsv } from '../../src/export/swath-csv';
import '../../src/readers/table/arrow-table';
import { CLEAN_ROWS, csvText } from './made-files';
import { readSwath, refusalOf } from './reading';

const clean = await readSwath(csvText());
const written = (write, label = 'TMI') => write(label, clean.info.grids[0].channels, clean.blocks);
const arrowTable = tableFromIPC(await (await written(swathToArrow)).arrayBuffer());

function parquet(timeOf) {
  const [names, ...rows] = CLEAN_ROWS;
  const valueOf = (name, cell) =>
    name === 'time' ? timeOf(cell) : cell === '' ? null : Number(cell) || cell;
  const columnData = names.map((name, c) => ({ name, data: rows.map((cells) => valueOf(name, cells[c])) }));
  return new Uint8Array(parquetWriteBuffer({ columnData, rowGroupSize: 3 }));
}

function lz4Feather() {
  compressionRegistry.set(CompressionType.LZ4_FRAME, {
    ...compressionRegistry.get(CompressionType.LZ4_FRAME),
    encode: compress,
  });
  return tableToIPC(arrowTable, 'file', CompressionType.LZ4_FRAME);
}

const FILES = {
  'an Arrow file': tableToIPC(arrowTable, 'file'),
  'an Arrow stream': tableToIPC(arrowTable, 'stream'),
  'Feather with LZ4': lz4Feather(),
  'Parquet with timestamps': parquet((cell) => new Date(cell)),
  'Parquet with times as text': parquet(String),
  'Parquet with epoch seconds': parquet((cell) => BigInt(Date.parse(cell) / 1000)),
};

test.each(Object.entries(FILES))('%s gives what the CSV gives, and is refused when cut', async (_, bytes) => {
  const { info, blocks } = await readSwath(bytes);
  expect({ info, blocks }).toEqual({ info: clean.info, blocks: clean.blocks });
  expect((await refusalOf(bytes.subarray(0, -30))).message).toMatch(/truncated/);
});

test.each([swathToCsv, swathToArrow])(
  'what the page writes comes back, with its label: %#',
  async (write) => {
    for (const label of ['TMI (simulated)', '=Mine, "B"; simulated']) {
      const { info, blocks } = await readSwath(await written(write, label));
      expect(info.sensor).toMatchObject({ label, simulated: true });
      expect(blocks).toEqual(clean.blocks);
    }
  },
);
