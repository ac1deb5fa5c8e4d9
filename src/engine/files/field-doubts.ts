/** What is hard to believe in the state that the grids gave. */

import { vapourDoubts } from '../../science/analysis/plausibility/units';
import { variableName } from '../../science/analysis/state-names';
import type { AncillarySample, SamplePoints } from '../../science/state/ancillary';
import { PixelFlag } from '../../science/swath/swath';
import type { FileRecord } from '../../store/file-record';
import { namesOf } from './file-content';

const NEEDED = ['sstC', 'windMs', 'vapourMm'] as const;
/** Air over ice can be as dry as centimetres would make it seem. */
const ICE_FREE_DEG = 45;

function centimetreWarnings({ values, coverage }: AncillarySample, points: SamplePoints): string[] {
  const givers = coverage
    .filter(({ variable }) => variable === 'vapourMm')
    .map(({ fileName }) => ({ name: fileName }));
  const { vapourMm, sstC } = values;
  const sample = {
    ...points,
    flags: Uint8Array.from(points.latDeg, (deg) => (Math.abs(deg) > ICE_FREE_DEG ? PixelFlag.ice : 0)),
    channels: [],
    fields: { vapourMm, sstC },
  };
  return vapourDoubts(sample).map(
    ({ text }) =>
      `This result is in doubt. ${namesOf(givers)}: ${text} Correct the variable's attribute units.`,
  );
}

/** A quantity that no file gives may be among the fields that were not known. */
function ignoredWarnings({ coverage }: AncillarySample, records: FileRecord[]): string[] {
  const given = new Set(coverage.map(({ variable }) => (variable === 'profiles' ? 'vapourMm' : variable)));
  const lacking = NEEDED.filter((variable) => !given.has(variable));
  const partial = records.filter(
    ({ id, ancillary }) => ancillary?.ignored && coverage.some(({ fileId }) => fileId === id),
  );
  if (lacking.length === 0 || partial.length === 0) return [];
  const ignored = [...new Set(partial.flatMap(({ ancillary }) => ancillary?.ignored ?? []))].map((name) => ({
    name,
  }));
  return [
    `No ancillary file gives ${lacking.map(variableName).join(', ')}, while these fields of ${namesOf(partial)} are ignored: ${namesOf(ignored)}. If one of them holds that, give it its ERA5 name.`,
  ];
}

export function fieldWarnings(
  sample: AncillarySample,
  points: SamplePoints,
  records: FileRecord[],
): string[] {
  return [...centimetreWarnings(sample, points), ...ignoredWarnings(sample, records)];
}
