import { findDoubts } from '../../science/analysis/plausibility/doubts';
import type { Doubt, PixelSample } from '../../science/analysis/plausibility/sample';
import { findChannel, findInstrument } from '../../science/sensors/catalogue';
import { definedChannels } from '../../science/sensors/definition';
import { allChannels } from '../../science/swath/grids';
import type { FileDoubt, FileRecord } from '../../store/file-record';

export const DOUBT_REMEDY = 'Correct it under Reading in the Files view.';

/** The option `channels`, with these channels changed and the file's earlier changes kept. */
function changing(
  { howRead, options }: FileRecord,
  names: string[],
  change: (name: string) => string,
): Record<string, string> {
  const entries = (howRead?.channels ?? names).map((own) => {
    const now = options.channels?.[own] ?? own;
    return [own, names.includes(now) ? change(now) : now];
  });
  return Object.fromEntries(entries.filter(([own, now]) => own !== now));
}

function fixFor(record: FileRecord, { kind, channels }: Doubt): FileDoubt['fix'] {
  const otherPol = (name: string): string => name.replace(/[VH]/, (pol) => (pol === 'V' ? 'H' : 'V'));
  if (kind === 'swapped')
    return { label: 'Swap V and H', options: { channels: changing(record, channels, otherPol) } };
  if (kind === 'stuck')
    return { label: `Leave out ${channels[0]}`, options: { channels: changing(record, channels, () => '') } };
  if (!record.howRead?.columns) return undefined;
  if (kind === 'elevation') return { label: 'Read as elevation', options: { eiaUnit: 'elevation' } };
  if (kind === 'radians') return { label: 'Read as radians', options: { latUnit: 'rad', lonUnit: 'rad' } };
  return kind === 'centimetres' ? { label: 'Read as cm', options: { vapourUnit: 'cm' } } : undefined;
}

/** A unit that the user has confirmed is not questioned again. */
function isSettled({ options }: FileRecord, { kind }: Doubt): boolean {
  return (
    (kind === 'radians' && options.latUnit === 'deg') ||
    (kind === 'centimetres' && options.vapourUnit === 'mm')
  );
}

/** A table's channels that its instrument does not have. */
function frequencyDoubts({ swath, howRead }: FileRecord): Doubt[] {
  if (!swath || !howRead?.columns) return [];
  const { definition } = howRead;
  const known = definition
    ? { ...definition, channels: definedChannels(definition) }
    : findInstrument(swath.sensor.instrument ?? '');
  const strays = known ? allChannels([swath]).filter((channel) => !findChannel(known, channel)) : [];
  const channels = strays.map(({ name }) => name);
  const text = `${known?.name} has no channel ${channels.join(', ')}, so the frequency or the sensor may be wrong.`;
  return channels.length > 0 ? [{ kind: 'frequency', text, channels }] : [];
}

export function addDoubts(record: FileRecord, found: Doubt[]): FileRecord {
  const doubts = found.map((doubt) => ({ ...doubt, fix: fixFor(record, doubt) }));
  return {
    ...record,
    doubts: [...(record.doubts ?? []), ...doubts],
    warnings: [...doubts.map(({ text }) => `${text} ${DOUBT_REMEDY}`), ...record.warnings],
  };
}

/** Takes a sample of each grid. */
export function withDoubts(record: FileRecord, samples: PixelSample[]): FileRecord {
  const found = [...samples.flatMap(findDoubts), ...frequencyDoubts(record)].filter(
    (doubt) => !isSettled(record, doubt),
  );
  return addDoubts(record, [...new Map(found.map((doubt) => [doubt.text, doubt])).values()]);
}
