import type { LinkEnds } from '../../science/analysis/network/link';
import type { RunSettings } from '../../science/calibration/settings';
import type { NetworkPlan, PlannedPeriod } from './plan-network';

export type RunEnds = LinkEnds & Pick<RunSettings, 'via'>;

/** The network's settings for one run. Those that name channels go only where the channels are. */
export function linkSettings(
  { settings }: NetworkPlan,
  { window, sensors }: PlannedPeriod,
  ends: RunEnds,
): RunSettings {
  const { channels = [] } = sensors.find(({ sensor }) => sensor.label === ends.target) ?? {};
  const ofTarget = <Value>(byChannel: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(
      Object.entries(byChannel).filter(([named]) => channels.some(({ name }) => name === named)),
    );
  const isFromReference = ends.reference === settings.reference;
  const { sources, secondSources, regressionChannels, ...methodOptions } = settings.methodOptions;
  const takesSources = isFromReference && !ends.via;
  return {
    ...settings,
    ...window,
    ...ends,
    methodOptions: {
      ...methodOptions,
      ...(regressionChannels && takesSources && { regressionChannels }),
      ...(sources && takesSources && { sources: ofTarget(sources) }),
      ...(secondSources && takesSources && { secondSources: ofTarget(secondSources) }),
    },
    screens: {
      ...settings.screens,
      referenceBoundsK: isFromReference ? settings.screens.referenceBoundsK : {},
      targetBoundsK: ofTarget(settings.screens.targetBoundsK),
    },
    referenceUncertaintyK: isFromReference ? settings.referenceUncertaintyK : 0,
  };
}
