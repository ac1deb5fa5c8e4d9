import { version } from '../../../package.json';
import type { Constellation } from '../../science/analysis/network/constellation';
import { tabulate, type PeriodNetwork } from '../../science/analysis/network/table';
import { networkWarnings } from '../../science/analysis/network/warnings';
import type { RunInput } from '../../science/calibration/run';
import { TiepointError } from '../../science/errors';
import { keyOf } from '../../store/hash';
import { getRunRecord } from '../../store/records';
import { ALGORITHM } from '../../store/versions.generated';
import { loadModel } from '../model/load-model';
import type { NetworkPlan } from './plan-network';
import { saveConstellation } from './stored-constellation';

/** Every file behind the links, once, by its sensor's role in the whole. */
async function inputsOf(
  networks: PeriodNetwork[],
  reference: string,
  targets: string[],
): Promise<RunInput[]> {
  const inputs = new Map<string, RunInput>();
  const roleOf = (label: string): RunInput['role'] =>
    label === reference ? 'reference' : targets.includes(label) ? 'target' : 'via';
  for (const link of networks.flatMap(({ links }) => links)) {
    for (const input of (await getRunRecord(link.runId)).run.inputs) {
      const { role } = input;
      inputs.set(
        input.id,
        role === 'reference' || role === 'target' ? { ...input, role: roleOf(link[role]) } : input,
      );
    }
  }
  return [...inputs.values()];
}

export async function joinNetwork({
  plan,
  networks,
}: {
  plan: NetworkPlan;
  networks: PeriodNetwork[];
}): Promise<Constellation> {
  const { settings, period } = plan;
  const { reference } = settings;
  const targets = plan.targets.map(({ sensor }) => sensor.label);
  const table = tabulate(networks, plan.targets, settings);
  const { findings, warnings } = networkWarnings(networks, table, targets, reference);
  if (!table.rows.some(({ n }) => n > 0))
    throw new TiepointError(
      'no-match-ups',
      `${warnings.join(' ')} Add orbits from the same hours or a weather analysis, or widen the tolerances.`,
    );

  const shown = [reference, ...targets];
  const constellation = {
    id: await keyOf([ALGORITHM, settings, period, targets, table.links.map(({ runId }) => runId), warnings]),
    ...{ appVersion: version, algorithm: ALGORITHM, reference, targets, period, settings },
    model: await loadModel(settings.model),
    simulated: plan.periods[0].sensors.some(({ sensor }) => sensor.simulated && shown.includes(sensor.label)),
    inputs: await inputsOf(networks, reference, targets),
    ...table,
    findings,
    warnings,
  };
  await saveConstellation(constellation);
  return constellation;
}
