import type { RunWithModel } from '../../../science/analysis/flat-settings';
import { versionOf } from '../../../science/calibration/run';
import type { Attributes } from './classic';

/** Raised when a variable changes its name or meaning. */
const LAYOUT_VERSION = 1;

export const TIME: Attributes = { units: 'seconds since 1970-01-01 00:00:00', calendar: 'standard' };

/** What each file says of where it came from. */
export function provenance({ run, model }: RunWithModel, subject: string): Attributes {
  const { reference, via, target } = run.settings;
  return {
    Conventions: 'CF-1.8',
    title: `${subject} of ${target} against ${reference}${run.simulated ? ' (simulated data)' : ''}`,
    source: `Tiepoint ${versionOf(run)}`,
    history: `${run.created} calibrated by Tiepoint ${versionOf(run)}`,
    date_created: run.created,
    monitored_instrument: target,
    reference_instrument: reference,
    transfer_instrument: via,
    simulated: String(run.simulated),
    layout_version: Int32Array.of(LAYOUT_VERSION),
    run_id: run.id,
    version: run.appVersion,
    algorithm: run.algorithm,
    settings: JSON.stringify(run.settings),
    model: JSON.stringify(model),
    inputs: JSON.stringify(run.inputs.map(({ name, sha256, role }) => ({ name, sha256, role }))),
    warnings: run.warnings.join('\n') || undefined,
  };
}
