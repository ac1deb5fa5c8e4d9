/** Some products come as one file for each band. The files of one orbit are then read as one swath of several grids. */

import { couldBeOneSatellite } from '../science/collocation/waypoints';
import { mainGrid } from '../science/swath/grids';
import type { FileRecord, SwathRecord } from './file-record';
import { JOINED_BY } from './keys';

/** The files behind a swath: its own, or one for each band. */
export const partsOf = (record: SwathRecord): SwathRecord[] => record.parts ?? [record];

const namesIn = ({ swath }: FileRecord): string[] =>
  swath?.grids.flatMap(({ channels }) => channels.map(({ name }) => name)) ?? [];

/** Whether at least half of the shorter file lies within the other's time. */
export function coverSameTime(a: FileRecord, b: FileRecord): boolean {
  const [starts, ends] = (['start', 'end'] as const).map((key) =>
    [a, b].map((record) => Date.parse(record[key] ?? '')),
  );
  const shorterMs = Math.min(ends[0] - starts[0], ends[1] - starts[1]);
  return Math.min(...ends) - Math.max(...starts) >= shorterMs / 2;
}

/** Each has a channel that the other lacks, and nothing says that they are of two instruments. */
export function areBands(a: FileRecord, b: FileRecord): boolean {
  const [own, other] = [namesIn(a), namesIn(b)];
  const instruments = new Set([a, b].flatMap(({ swath }) => swath?.sensor.instrument ?? []));
  return (
    a.sensor === b.sensor &&
    instruments.size <= 1 &&
    own.some((name) => !other.includes(name)) &&
    other.some((name) => !own.includes(name)) &&
    couldBeOneSatellite(a.waypoints, b.waypoints)
  );
}

/** The first part gives the pixels that are paired, and so the track. */
export function joinParts(parts: SwathRecord[]): SwathRecord {
  const [main] = parts;
  if (parts.length === 1) return main;
  const joined = (key: 'id' | 'dataKey'): string => parts.map((part) => part[key]).join(JOINED_BY);
  const swath = {
    ...main.swath,
    grids: parts.flatMap((part) => part.swath.grids),
    hasAngles: parts.every((part) => part.swath.hasAngles),
  };
  const name = parts.map((part) => part.name).join(' + ');
  return { ...main, id: joined('id'), dataKey: joined('dataKey'), name, swath, parts };
}

/** Takes one sensor's files in order of time, and keeps that order. */
export function joinBands(files: SwathRecord[]): SwathRecord[] {
  const bandOf = new Map(files.map((file) => [file, namesIn(file).join()]));
  const examples = new Map(files.map((file) => [bandOf.get(file) as string, file]));
  if (examples.size < 2) return files;
  // In the order in which `mainGrid` would choose them.
  const bands = [...examples.keys()].sort();
  const ranked: string[] = [];
  while (bands.length > 0) {
    const swaths = bands.map((band) => (examples.get(band) as SwathRecord).swath);
    const grids = swaths.map((swath) => swath.grids[mainGrid(swath)]);
    ranked.push(...bands.splice(mainGrid({ ...swaths[0], grids }), 1));
  }
  const rank = (file: SwathRecord): number => ranked.indexOf(bandOf.get(file) as string);
  const partsByMain = new Map<SwathRecord, SwathRecord[]>();
  const taken = new Set<SwathRecord>();
  for (const main of files.toSorted((a, b) => rank(a) - rank(b))) {
    if (taken.has(main)) continue;
    const others = files.filter(
      (file) =>
        file.start <= main.end &&
        file.end >= main.start &&
        rank(file) > rank(main) &&
        coverSameTime(main, file) &&
        areBands(main, file),
    );
    others.forEach((file) => taken.add(file));
    partsByMain.set(main, [main, ...others]);
  }
  return files.flatMap((file) => (taken.has(file) ? [] : joinParts(partsByMain.get(file) as SwathRecord[])));
}
