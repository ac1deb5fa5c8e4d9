import type { Question, ReadOptions } from '../../read-options';
import { sliceSize, type ArrayFile } from '../array-file';
import { FORMAT } from '../formats';
import { checkArraySize } from '../limits';
import { FileError, type OpenedFile } from '../reader';
import { checkComplete, mappedColumns, mappingQuestion, type PlannedColumn } from '../table/column-plan';
import { openWithLayout } from '../table/open-with-layout';
import type { RawTable } from '../table/raw-table';
import { TIME_LABELS } from '../table/row-times';
import { tableSwath } from '../table/table-swath';
import { timeUnitOf } from '../table/time-numbers';
import { rawColumn } from '../table/typed-table';
import type { Reading } from '../table/unit-conversion';
import { ownMapping, suggestedColumns } from './own-mapping';
import { listSources, readSource, shapeText, type Source } from './sources';

const ORIGIN_ATTRIBUTES = ['sensor', 'instrument', 'platform', 'title'];
const NO_QUALITY = 'No quality variable is mapped, so only fill and impossible values are left out.';

type Listing = Pick<RawTable, 'names' | 'units' | 'preview'>;

function listingOf(sources: Source[]): Listing {
  const units = sources.map(({ variable }) => timeUnitOf(variable));
  const rows = sources.map(({ name, shape, variable }, i) => [
    name,
    shapeText(shape),
    units[i],
    (variable.text('long_name') ?? '').slice(0, 120),
  ]);
  return {
    names: sources.map(({ name }) => name),
    units,
    preview: [['Variable', 'Shape', 'Unit', 'Description'], ...rows],
  };
}

/** A pixel's scan and its place in it. Scans lie along the axis on which time is given. */
function gridIndices(shape: number[], timeShape: number[]): ('scan' | 'pixel')[] | undefined {
  if (shape.length < 2) return undefined;
  return timeShape.length === 1 && timeShape[0] !== shape[0] ? ['pixel', 'scan'] : ['scan', 'pixel'];
}

/** A swath from any HDF5 or netCDF file, once the file or the user has said which variable is which. */
export async function openMapped(file: ArrayFile, name: string, options: ReadOptions): Promise<OpenedFile> {
  const sources = listSources(file);
  if (sources.filter(({ shape }) => shape.length > 0).length < 3) {
    throw new FileError(
      'This HDF5 or netCDF file has too few arrays of numbers to be a swath. Drop a file with time, position and Tb.',
    );
  }
  const listing = listingOf(sources);
  const origin = ORIGIN_ATTRIBUTES.map((attribute) => file.text(attribute) ?? '')
    .join(' ')
    .trim();
  const own = options.mapping ? undefined : ownMapping(sources, listing.units);
  const { quality = '', ...mapping } = options.mapping ?? own?.mapping ?? {};
  // Sensors may share their variables and differ in their channels.
  const layout = JSON.stringify([listing.names, file.text('sensor'), file.text('instrument')]);
  const question = (cause: string): FileError => {
    const error = mappingQuestion(cause, listing, suggestedColumns(sources, listing.units));
    const asked = error.question as Question;
    asked.suggested = { quality: '', ...(options.mapping ?? asked.suggested) };
    asked.remember = layout;
    return error;
  };
  if (!options.mapping && !own)
    throw question('This HDF5 or netCDF file is not a known product, so its variables have to be mapped.');

  const columns = mappedColumns(listing, mapping, question);
  checkComplete(columns, 'variable', question);
  const shapeOf = (meanings: string[]): number[] =>
    sources[(columns.find(({ meaning }) => meanings.includes(meaning)) as PlannedColumn).index].shape;
  const shape = shapeOf(['lat']);
  checkArraySize('The swath', sliceSize(shape) * columns.length);
  const read = (source: Source | undefined): Float64Array => {
    if (!source) throw question(`The mapping names "${quality}", which is not in the file.`);
    return readSource(source, shape, question);
  };
  const codes = quality ? read(sources.find((source) => source.name === quality)) : undefined;
  const values = new Map(
    columns.map(({ index, meaning }) => [
      index,
      read(sources[index]).map((value, i) => (meaning === 'tb' && codes && codes[i] !== 0 ? NaN : value)),
    ]),
  );
  gridIndices(shape, shapeOf(TIME_LABELS))?.forEach((meaning, axis) => {
    if (columns.some((column) => column.meaning === meaning)) return;
    const index = sources.length + axis;
    columns.push({ meaning, unit: '', name: meaning, index });
    values.set(
      index,
      new Float64Array(sliceSize(shape)).map((_, i) =>
        axis === 0 ? Math.floor(i / shape[1]) : i % shape[1],
      ),
    );
  });

  const warnings = [...(codes ? [] : [NO_QUALITY]), ...(own?.warnings ?? [])];
  const table: Pick<RawTable, 'read'> = {
    read: async (requests) =>
      requests.map(({ index, kind }) =>
        rawColumn(values.get(index) ?? [], kind, { name: listing.names[index] }),
      ),
  };
  const reading: Reading = { options, preview: listing.preview, warnings, isArrayFile: true };
  return openWithLayout(FORMAT.mapped, { layout, sources: listing.names }, reading, async () => {
    const swath = await tableSwath(table, columns, `${origin}/${name}`, reading);
    if (quality) reading.found?.columns?.push({ key: 'quality', source: quality });
    return swath;
  });
}
