import { version } from '../../../package.json';
import type { Assessed } from '../../science/analysis/uncertainty/assess';
import type { Leg, LegInput } from '../../science/calibration/leg';
import type { LegSummary, Run, RunInput } from '../../science/calibration/run';
import { stateCoverage } from '../../science/calibration/summary';
import type { PairedSensor } from '../../science/collocation/usable-pairs';
import { identityOfChannel } from '../../science/sensors/channel';
import type { AncillarySample } from '../../science/state/ancillary';
import type { FileRecord } from '../../store/file-record';
import { ancillaryFiles } from '../../store/sensor-list';
import { ALGORITHM } from '../../store/versions.generated';
import { sizeWarnings } from './input-doubts';

/** Of all a leg's boxes, kept or not. */
type Counts = Pick<LegSummary, 'pairs' | 'boxes' | 'verdicts'> & Pick<AncillarySample, 'coverage'>;

export function summariseLeg(
  { pairs, boxes, verdicts, coverage }: Counts,
  input: LegInput,
  leg: Leg,
  { channels, tolerances }: Assessed,
): LegSummary {
  const { reference, target, crossing, length: kept } = leg.boxes;
  return {
    reference: reference.sensor,
    target: target.sensor,
    referenceChannels: reference.channels.map(identityOfChannel),
    ...{ pairs, boxes, kept },
    crossings: new Set(crossing).size,
    verdicts,
    coverage: stateCoverage(leg, input.ancillary.values, coverage),
    tolerances,
    channels,
  };
}

export function listInputs(chain: PairedSensor[], files: FileRecord[]): RunInput[] {
  const as = (role: RunInput['role'], some: FileRecord[]): RunInput[] =>
    some.map(({ id, name, sha256 }) => ({ id, name, sha256, role }));
  const separate = [...new Set(files.flatMap((file) => file.parts ?? file))];
  const isOf =
    ({ sensor: { label } }: PairedSensor) =>
    ({ status, swath }: FileRecord): boolean =>
      status === 'ok' && swath?.sensor.label === label;
  const roles =
    chain.length > 2 ? (['reference', 'via', 'target'] as const) : (['reference', 'target'] as const);
  return [
    ...roles.flatMap((role, index) => as(role, separate.filter(isOf(chain[index])))),
    ...as('ancillary', ancillaryFiles(files)),
  ];
}

interface RunParts extends Pick<Run, 'id' | 'settings' | 'madeFrom' | 'legs' | 'warnings'> {
  /** The reference first, the target last. */
  chain: PairedSensor[];
  /** The chain's files, and the ancillary ones that were used. */
  files: FileRecord[];
  assessed: Assessed;
}

export function newRun({ id, settings, madeFrom, chain, files, legs, assessed, warnings }: RunParts): Run {
  const { pairs, boxes, kept } = legs[legs.length - 1];
  const { channels, covarianceK2 } = assessed;
  return {
    id,
    created: new Date().toISOString(),
    appVersion: version,
    algorithm: ALGORITHM,
    settings,
    inputs: listInputs(chain, files),
    madeFrom,
    simulated: chain.some(({ sensor }) => sensor.simulated),
    ...{ pairs, boxes, kept, channels, covarianceK2, legs },
    warnings: [...new Set([...warnings, ...sizeWarnings(channels), ...assessed.warnings])],
  };
}
