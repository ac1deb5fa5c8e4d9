import type { Constellation } from '../../science/analysis/network/constellation';
import type { PeriodNetwork } from '../../science/analysis/network/table';
import { runIds } from '../../store/records';
import { defineCall } from '../call';
import type { Director } from '../director';
import { NETWORK_OPTIONS } from './options';
import { periodLinks } from './period-links';

/** Every loaded sensor, or those named, on the reference's scale. */
export const calibrateAll = defineCall({
  options: NETWORK_OPTIONS,
  async handle(options, director: Director): Promise<Constellation> {
    const plan = await director.aside.run('planNetwork', options);
    const storedRuns = await runIds();
    const networks: PeriodNetwork[] = [];
    // One after another, or two periods would both pair the files that they share.
    for (const [at, period] of plan.periods.entries()) {
      const part = director.part(at / plan.periods.length, (at + 1) / plan.periods.length);
      networks.push(await periodLinks(plan, period, storedRuns, part));
    }
    return director.aside.run('joinNetwork', { plan, networks });
  },
});
