import { filled } from '../../numerics/columns';
import { ANCILLARY_VARIABLES, type AncillarySample, type SamplePoints } from '../ancillary';
import { doubtWarnings, type Doubts } from './doubts';
import type { LandTest } from './land-nodes';
import { sampleSources, type BatchSample, type LoadedSource } from './sample-sources';
import { compareText } from './series';
import type { AncillaryFile, OpenSource } from './source';
import { timeBatches, type TimeBatch } from './time-batches';
import { comesWithin, REACH_MS, SHARING_MS, spanOfIndex } from './timing';
import { unusedWarnings } from './unused-files';

type Coverage = AncillarySample['coverage'][number];

/** Keeps open only the files that the current batch needs. */
class OpenFiles {
  private readonly open = new Map<AncillaryFile, OpenSource>();

  async sourcesFor(files: AncillaryFile[], { points }: TimeBatch): Promise<LoadedSource[]> {
    const needed = files.filter(({ index }) => comesWithin(points.timeMs, spanOfIndex(index), SHARING_MS));
    this.closeAllBut(needed);
    const sources: LoadedSource[] = [];
    for (const file of needed) {
      const opened = this.open.get(file) ?? (await file.open());
      if (opened.source.kind !== 'observations') {
        this.open.set(file, opened);
        sources.push({ ...opened.source, file });
        continue;
      }
      // There is one of these for every orbit, so each is closed before the next is opened.
      try {
        sources.push({ kind: 'observed', ...(await opened.source.observe(points)), file });
      } finally {
        opened.close?.();
      }
    }
    return sources;
  }

  closeAllBut(kept: AncillaryFile[]): void {
    for (const [file, opened] of this.open) {
      if (kept.includes(file)) continue;
      opened.close?.();
      this.open.delete(file);
    }
  }
}

function addBatch(sample: AncillarySample, length: number, rows: Uint32Array, batch: BatchSample): void {
  const counts = new Map(sample.coverage.map((entry) => [`${entry.variable} ${entry.fileId}`, entry]));
  for (const variable of [...ANCILLARY_VARIABLES, 'profiles'] as const) {
    (variable === 'profiles' ? batch.air : batch.served[variable]).files.forEach((file, i) => {
      if (!file) return;
      if (variable === 'profiles')
        (sample.profiles ??= Array.from({ length }))[rows[i]] = batch.air.profiles[i];
      else (sample.values[variable] ??= filled(length, NaN))[rows[i]] = batch.served[variable].values[i];
      const key = `${variable} ${file.id}`;
      const entry = counts.get(key) ?? { variable, fileId: file.id, fileName: file.name, points: 0 };
      entry.points++;
      counts.set(key, entry);
    });
  }
  const rank = ({ variable }: Coverage): number => [...ANCILLARY_VARIABLES, 'profiles'].indexOf(variable);
  sample.coverage = [...counts.values()].sort(
    (a, b) => rank(a) - rank(b) || compareText(a.fileName, b.fileName) || compareText(a.fileId, b.fileId),
  );
}

/** The state at each point from the files that apply there and then. The order of the files does not matter. */
export async function sampleFiles(
  given: AncillaryFile[],
  points: SamplePoints,
  isLand: LandTest,
): Promise<AncillarySample> {
  const files = given.toSorted((a, b) => compareText(a.id, b.id));
  const sample: AncillarySample = { values: {}, coverage: [], warnings: [] };
  const [timely, used] = [new Set<string>(), new Set<string>()];
  const open = new OpenFiles();
  const doubts: Doubts[] = [];
  try {
    for (const batch of timeBatches(points)) {
      const part = await sampleSources(await open.sourcesFor(files, batch), batch.points, isLand);
      addBatch(sample, points.latDeg.length, batch.rows, part);
      doubts.push(part.doubts);
      for (const { id, index } of files) {
        if (part.usedIds.has(id)) used.add(id);
        if (comesWithin(batch.points.timeMs, spanOfIndex(index), REACH_MS)) timely.add(id);
      }
    }
  } finally {
    open.closeAllBut([]);
  }
  for (const { fileId } of sample.coverage) used.add(fileId);
  const unused = files.filter(({ id }) => !used.has(id));
  return { ...sample, warnings: [...unusedWarnings(unused, timely, points), ...doubtWarnings(doubts)] };
}
