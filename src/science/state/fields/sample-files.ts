import { filled } from '../../numerics/columns';
import { ANCILLARY_VARIABLES, type AncillarySample, type SamplePoints } from '../ancillary';
import { demandOf } from './demand';
import { doubtWarnings, type Doubts } from './doubts';
import type { LandTest } from './land-nodes';
import { sampleSources, type BatchSample, type LoadedSource } from './sample-sources';
import { compareText } from './series';
import type { AncillaryFile, OpenSource } from './source';
import { timeBatches, type TimeBatch } from './time-batches';
import { comesWithin, REACH_MS, SHARING_MS, spanOfIndex } from './timing';
import { unusedWarnings } from './unused-files';

type Coverage = AncillarySample['coverage'][number];

/** Keeps a file open from the first batch that needs it until its time is past. */
class OpenFiles {
  private readonly open = new Map<AncillaryFile, OpenSource>();

  async sourcesFor(files: AncillaryFile[], { points }: TimeBatch): Promise<LoadedSource[]> {
    const needed = files.filter(({ index }) => comesWithin(points.timeMs, spanOfIndex(index), SHARING_MS));
    this.closeBefore(points.timeMs[0] - SHARING_MS);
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

  closeBefore(timeMs: number): void {
    for (const [file, opened] of this.open) {
      if (timeMs < Infinity && spanOfIndex(file.index)[1] >= timeMs) continue;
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

/** What is known of one set of points while its batches are sampled. */
class Sampling {
  private readonly sample: AncillarySample = { values: {}, coverage: [], warnings: [] };
  private readonly timely = new Set<string>();
  private readonly used = new Set<string>();
  private readonly doubts: Doubts[] = [];

  constructor(
    private readonly files: AncillaryFile[],
    private readonly points: SamplePoints,
  ) {}

  add(batch: TimeBatch, part: BatchSample): void {
    addBatch(this.sample, this.points.latDeg.length, batch.rows, part);
    this.doubts.push(part.doubts);
    for (const { id, index } of this.files) {
      if (part.usedIds.has(id)) this.used.add(id);
      if (comesWithin(batch.points.timeMs, spanOfIndex(index), REACH_MS)) this.timely.add(id);
    }
  }

  finish(): AncillarySample {
    const { sample, used } = this;
    for (const { fileId } of sample.coverage) used.add(fileId);
    const unused = this.files.filter(({ id }) => !used.has(id));
    return {
      ...sample,
      warnings: [...unusedWarnings(unused, this.timely, this.points), ...doubtWarnings(this.doubts)],
    };
  }
}

/** As `sampleFiles` for each set of points, in one pass through the files. */
export async function sampleFilesTogether(
  given: AncillaryFile[],
  pointSets: SamplePoints[],
  isLand: LandTest,
): Promise<AncillarySample[]> {
  const files = given.toSorted((a, b) => compareText(a.id, b.id));
  const samplings = pointSets.map((points) => new Sampling(files, points));
  const batches = pointSets
    .flatMap((points, set) => Array.from(timeBatches(points), (batch) => ({ ...batch, set })))
    .sort((a, b) => a.points.timeMs[0] - b.points.timeMs[0]);
  const [open, demand] = [new OpenFiles(), demandOf(batches)];
  try {
    for (const batch of batches) {
      demand.fromMs = batch.points.timeMs[0];
      const sources = await open.sourcesFor(files, batch);
      samplings[batch.set].add(batch, await sampleSources(sources, batch.points, isLand, demand));
    }
  } finally {
    open.closeBefore(Infinity);
  }
  return samplings.map((sampling) => sampling.finish());
}

/** The state at each point from the files that apply there and then. The order of the files does not matter. */
export async function sampleFiles(
  files: AncillaryFile[],
  points: SamplePoints,
  isLand: LandTest,
): Promise<AncillarySample> {
  return (await sampleFilesTogether(files, [points], isLand))[0];
}
