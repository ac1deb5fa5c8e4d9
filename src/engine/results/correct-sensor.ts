import type { CorrectionKind } from '../../science/analysis/correction';
import { correctPixels, countBeyond } from '../../science/analysis/faults/correct-pixels';
import { scanWidth } from '../../science/analysis/faults/scan-cells';
import type { ChannelCorrection } from '../../science/analysis/faults/tables';
import { lastLeg } from '../../science/analysis/uncertainty/term';
import { TiepointError } from '../../science/errors';
import { sameRadiometer } from '../../science/sensors/channel';
import { allChannels, mainGrid } from '../../science/swath/grids';
import { inMemorySwath } from '../../science/swath/in-memory';
import type { SwathBlock, SwathSource } from '../../science/swath/swath';
import type { FileReport } from '../../store/file-record';
import type { Context } from '../call';
import { runFaults } from '../faults/run-faults';
import { addSwath } from '../files/ingest';
import { sensorFiles, withSwath } from '../files/sensor-files';
import { loadRun, type LoadedRun } from '../runs/stored-run';
import { runTiePoints } from './run-analysis';

export interface Correction {
  runId: string;
  /** The sensor to correct, and the label of its corrected copy. */
  sensor: string;
  label: string;
  kind: CorrectionKind;
  otherInstrument: 'warn' | 'refuse';
}

/** A channel's pixels, and those of them whose Tb lay outside the range in which its correction was measured. */
export interface BeyondRange {
  channel: string;
  rangeK: [number, number];
  pixels: number;
  beyond: number;
}

export interface CorrectedSensor {
  sensor: string;
  files: FileReport[];
  warnings: string[];
  /** Empty for the mean biases, which have no range. */
  beyondRange: BeyondRange[];
}

const KIND_NAMES = { mean: 'mean biases', tiepoints: 'tie points', faults: 'fitted faults' };

async function correctionsOf(loaded: LoadedRun, kind: CorrectionKind): Promise<ChannelCorrection[]> {
  if (kind === 'faults') return (await runFaults(loaded)).fit.channels.map(({ correction }) => correction);
  const curves =
    kind === 'tiepoints'
      ? await runTiePoints(loaded)
      : loaded.run.channels
          .filter(({ n }) => n > 0)
          .map(({ name, meanTbK, deltaK }) => ({ channel: name, points: [{ sceneTbK: meanTbK, deltaK }] }));
  return curves.map(({ channel, points }) => {
    const at = points.map(({ sceneTbK }) => sceneTbK);
    return {
      channel,
      rangeK: [at[0], at[at.length - 1]],
      tables: [{ by: 'sceneTb', at, deltaK: points.map(({ deltaK }) => deltaK) }],
    };
  });
}

async function correctedGrids(
  source: SwathSource,
  corrections: ChannelCorrection[],
): Promise<{ grids: SwathBlock[]; counts: BeyondRange[] }> {
  const blocks: SwathBlock[] = [];
  for (const [grid, { scanCount }] of source.info.grids.entries())
    blocks.push(await source.block(grid, { start: 0, end: scanCount }));
  const widths = blocks.map(({ scanPosition }) => scanWidth(scanPosition));
  const counts = source.info.grids.flatMap(({ channels }, grid) =>
    channels.flatMap(({ name }, at) => {
      const rangeK = corrections.find(({ channel }) => channel === name)?.rangeK;
      return rangeK ? [{ channel: name, rangeK, ...countBeyond(blocks[grid].tbK[at], rangeK) }] : [];
    }),
  );
  const grids = blocks.map((block, grid) =>
    correctPixels(
      block,
      source.info.grids[grid].channels,
      corrections,
      widths[grid] / widths[mainGrid(source.info)] || 1,
    ),
  );
  return { grids, counts };
}

/** A bias that varies over the ocean is likely to go on varying, so whatever is held beyond it may do harm. */
async function unsupportedSlopeWarnings(loaded: LoadedRun, kind: CorrectionKind): Promise<string[]> {
  const names =
    kind === 'faults'
      ? (await runFaults(loaded)).fit.channels
          .filter(({ scale }) => scale.slope !== 0 && !scale.land)
          .map(({ correction }) => correction.channel)
      : (await runTiePoints(loaded))
          .filter(({ points }) => points.every(({ source }) => source === 'ocean'))
          .filter(({ points }) => points.some(({ deltaK }) => deltaK !== points[0].deltaK))
          .map(({ channel }) => channel);
  if (names.length === 0) return [];
  return [
    `The bias of ${names.join(', ')} varies with Tb, and no land point shows how it goes on. Over land and ice this correction may make the error larger. Use it over the ocean only, or add land points.`,
  ];
}

function beyondWarnings(counts: BeyondRange[], kind: CorrectionKind): string[] {
  const listed = counts
    .filter(({ beyond }) => beyond > 0)
    .map(({ channel, beyond, pixels }) => `${beyond} of ${pixels} at ${channel}`);
  const held =
    kind === 'faults'
      ? 'the mean is held, or the end of a slope that land supports'
      : 'the nearest tie point holds';
  return listed.length > 0
    ? [`Pixels beyond the measured range of Tb, where ${held}: ${listed.join(', ')}.`]
    : [];
}

/** Stores a corrected copy of each of a sensor's files. The originals stay as they are. */
export async function correctSensor(
  { runId, sensor, label, kind, otherInstrument }: Correction,
  { progress }: Context,
): Promise<CorrectedSensor> {
  const [loaded, records] = [await loadRun(runId), await sensorFiles(sensor)];
  const { settings, simulated } = loaded.run;
  const isForeign = !sameRadiometer(records[0].swath.sensor, lastLeg(loaded).boxes.target.sensor);
  const foreign = `${sensor} is another instrument than ${settings.target}, with faults of its own, so this correction does not hold for it.`;
  if (isForeign && otherInstrument === 'refuse')
    throw new TiepointError('unsuitable', `${foreign} Calibrate with it as the target.`);
  const corrections = await correctionsOf(loaded, kind);
  const names = allChannels(records.map(({ swath }) => swath)).map(({ name }) => name);
  const untouched = names.filter((name) => !corrections.some(({ channel }) => channel === name));
  if (untouched.length === names.length) {
    throw new TiepointError(
      'unsuitable',
      `This run has a bias for no channel of ${sensor}. Choose a run that has it as the target.`,
    );
  }
  const warnings = [
    ...(sensor === settings.target ? [] : [`That run measured ${settings.target}, not ${sensor}.`]),
    ...(isForeign ? [foreign] : []),
    ...(kind === 'mean' ? [] : await unsupportedSlopeWarnings(loaded, kind)),
    ...(untouched.length > 0 ? [`Left as observed, for want of a bias: ${untouched.join(', ')}.`] : []),
  ];
  const origin = `Corrected to ${settings.reference} by the ${KIND_NAMES[kind]} of run ${runId}.`;
  const files: FileReport[] = [];
  const totals = new Map<string, BeyondRange>();
  for (const record of records) {
    progress(files.length / records.length);
    const corrected = await withSwath(record, (source) => correctedGrids(source, corrections));
    const counts = kind === 'mean' ? [] : corrected.counts;
    for (const count of counts) {
      const { pixels = 0, beyond = 0 } = totals.get(count.channel) ?? {};
      totals.set(count.channel, { ...count, pixels: pixels + count.pixels, beyond: beyond + count.beyond });
    }
    // A correction that rests on simulated data makes simulated data.
    const identity = { ...record.swath.sensor, label, simulated: simulated || record.swath.sensor.simulated };
    const copy = inMemorySwath({ ...record.swath, sensor: identity }, corrected.grids);
    files.push(
      await addSwath(`${record.name} (corrected)`, copy, [
        origin,
        ...warnings,
        ...beyondWarnings(counts, kind),
      ]),
    );
  }
  const beyondRange = [...totals.values()];
  return { sensor: label, files, warnings: [...warnings, ...beyondWarnings(beyondRange, kind)], beyondRange };
}
