/** What makes a run hard to believe because of how its files were read. */

import { findDoubts } from '../../science/analysis/plausibility/doubts';
import type { Doubt, PixelSample } from '../../science/analysis/plausibility/sample';
import type { Run } from '../../science/calibration/run';
import { SIDES, type Side } from '../../science/collocation/boxes';
import type { Pixels } from '../../science/collocation/pixels';
import type { PairedSensor } from '../../science/collocation/usable-pairs';
import { filled, spreadRows } from '../../science/numerics/columns';
import { mapColumns } from '../../science/numerics/nested-columns';
import { gather } from '../../science/numerics/tables';
import type { FileRecord } from '../../store/file-record';
import { listFiles } from '../../store/records';
import { filesOfSensor } from '../../store/sensor-list';
import { storedArrowCache } from '../../store/table-cache';
import { namesOf } from '../files/file-content';
import { DOUBT_REMEDY } from '../files/file-doubts';
import { SAMPLED_PIXELS } from '../files/sample-pixels';
import type { BoxPlan } from './leg-boxes';
import { granulePairs } from './pair-chunks';
import type { RunPlan } from './run-plan';
import { filesInWindow } from './window-files';

/** Radiometers in orbit differ by a few kelvin. */
const LARGEST_BIAS_K = 10;
/** Many granules have no pair, so more are tried than are checked. */
const [MOST_GRANULES, MOST_CHECKED] = [20, 5];

/** One warning for each kind of doubt that a sensor's files have. */
export function fileDoubtWarnings(label: string, records: FileRecord[]): string[] {
  const groups = new Map<string, { text: string; files: FileRecord[] }>();
  for (const file of records.filter(({ status, sensor }) => status === 'ok' && sensor === label)) {
    for (const { kind, text, channels } of file.doubts ?? []) {
      const key = [kind, ...channels].join();
      if (!groups.get(key)?.files.push(file)) groups.set(key, { text, files: [file] });
    }
  }
  return [...groups.values()].map(
    ({ text, files }) => `This result is in doubt. ${label}, in ${namesOf(files)}: ${text} ${DOUBT_REMEDY}`,
  );
}

function sampleOf(all: Pixels, { sensor, channels }: PairedSensor): PixelSample {
  // A target pixel may be the partner of several, and would then look stuck.
  const firsts = new Map<number, number>();
  for (const row of spreadRows(all.latDeg.length, SAMPLED_PIXELS))
    firsts.set(all.latDeg[row] + 1000 * all.lonDeg[row], row);
  const rows = Uint32Array.from(firsts.values());
  const pixels = mapColumns(all, (column) => gather(column, rows));
  const missing = filled(rows.length, NaN);
  return {
    ...pixels,
    instrument: sensor.instrument,
    channels: channels.map((one) => ({
      ...one,
      tbK: pixels.tbK[one.name] ?? missing,
      eiaDeg: pixels.eiaDeg[one.name] ?? missing,
    })),
  };
}

async function doubtsInPairs({ granules, boxing: { sensors } }: BoxPlan): Promise<Record<Side, Doubt[]>> {
  const bytes = await storedArrowCache(['doubts', granules, sensors], async () => {
    const found: Record<Side, Doubt[]> = { reference: [], target: [] };
    let checked = 0;
    for (const at of spreadRows(granules.length, MOST_GRANULES)) {
      const [pairs] = (await granulePairs({ ...granules[at], earlierKeys: [] })).sort(
        (a, b) => b.distanceKm.length - a.distanceKm.length,
      );
      if (!pairs) continue;
      for (const side of SIDES) {
        const isNew = ({ kind }: Doubt): boolean => found[side].every((known) => known.kind !== kind);
        found[side].push(...findDoubts(sampleOf(pairs[side], sensors[side])).filter(isNew));
      }
      if (++checked === MOST_CHECKED) break;
    }
    return new TextEncoder().encode(JSON.stringify(found));
  });
  return JSON.parse(new TextDecoder().decode(bytes));
}

/** Large files are not read whole as they are added, and a band's file is checked alone. Their pairs are checked instead. */
function sidesToCheck({ boxing }: BoxPlan, records: FileRecord[]): Side[] {
  const isChecked = ({ madeHere, doubts, parts }: FileRecord): boolean =>
    Boolean(madeHere || (doubts && !parts));
  return SIDES.filter((side) => !filesOfSensor(records, boxing.sensors[side].sensor.label).every(isChecked));
}

/** Checks the pairs while another worker makes the run, which then has only to read the doubts. */
export async function storePairDoubts({ legs, settings }: RunPlan): Promise<void> {
  const records = filesInWindow(await listFiles(), settings);
  for (const leg of legs) if (sidesToCheck(leg, records).length > 0) await doubtsInPairs(leg);
}

export async function pairDoubtWarnings(leg: BoxPlan, records: FileRecord[]): Promise<string[]> {
  const warnings: string[] = [];
  for (const side of sidesToCheck(leg, records)) {
    const { label } = leg.boxing.sensors[side].sensor;
    const told = new Set(
      records.flatMap(({ sensor, doubts = [] }) => (sensor === label ? doubts.map(({ kind }) => kind) : [])),
    );
    // Pairs lie where two tracks cross, so their positions say nothing of a unit.
    const untold = (await doubtsInPairs(leg))[side].filter(
      ({ kind }) => !told.has(kind) && kind !== 'radians',
    );
    warnings.push(...untold.map(({ text }) => `This result is in doubt. ${label}: ${text} ${DOUBT_REMEDY}`));
  }
  return warnings;
}

export function sizeWarnings(channels: Run['channels']): string[] {
  const names = channels.filter(({ deltaK }) => Math.abs(deltaK) > LARGEST_BIAS_K).map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    `The bias of ${names.join(', ')} is over ${LARGEST_BIAS_K} K, which is seldom one of calibration. Check both sensors' frequencies, polarisations and angles under Reading in the Files view.`,
  ];
}
