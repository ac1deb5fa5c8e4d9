import type { Run } from '../../science/calibration/run';
import { MINUTE_MS } from '../../science/numerics/durations';
import type { FileRecord, SwathRecord } from '../../store/file-record';

/** Granules that follow each other may leave a short gap, or share a few scans. */
const SEAM_MS = 5 * MINUTE_MS;

type Span = [fromMs: number, toMs: number];

const spanOf = ({ start, end }: SwathRecord): Span => [Date.parse(start), Date.parse(end)];

/** The stretches of time that these files cover without a break. */
function stretchesOf(files: SwathRecord[]): Span[] {
  const stretches: Span[] = [];
  for (const [fromMs, toMs] of files.map(spanOf).sort(([a], [b]) => a - b)) {
    const last = stretches.at(-1);
    if (last && fromMs <= last[1] + SEAM_MS) last[1] = Math.max(last[1], toMs);
    else stretches.push([fromMs, toMs]);
  }
  return stretches;
}

/**
 * The swaths that may have match-ups with another workspace's: those of a sensor in no run, and those near a time for
 * which a sensor that they were paired with has no file here.
 */
export function edgeFiles(records: FileRecord[], runs: Run[]): FileRecord[] {
  const swaths = records.filter((record): record is SwathRecord => record.status === 'ok' && !!record.swath);
  const filesOf = (label: string): SwathRecord[] =>
    swaths.filter(({ swath }) => swath.sensor.label === label);
  const [paired, edges] = [new Set<SwathRecord>(), new Set<SwathRecord>()];
  for (const { legs, settings } of runs) {
    const reachMs = settings.maxMinutes * MINUTE_MS + SEAM_MS;
    for (const { reference, target } of legs) {
      const sides = [filesOf(reference.label), filesOf(target.label)];
      sides.forEach((files, side) => {
        const covered = stretchesOf(sides[1 - side]);
        for (const file of files) {
          const [fromMs, toMs] = spanOf(file);
          paired.add(file);
          if (!covered.some(([from, to]) => from <= fromMs - reachMs && toMs + reachMs <= to))
            edges.add(file);
        }
      });
    }
  }
  return swaths.filter((file) => edges.has(file) || !paired.has(file));
}
