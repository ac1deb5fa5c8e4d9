import type { RunSettings } from '../../science/calibration/settings';
import { screenBoxes } from '../../science/collocation/box-screen';
import { likeChannel } from '../../science/collocation/like-channels';
import { VERDICTS } from '../../science/collocation/screen-settings';
import { loadBoxes, planBoxes, type BoxPlan } from './leg-boxes';

/** Whether like channels over any surface would keep boxes, for a run over the ocean that has kept none. */
export async function anySurfaceWouldWork(
  { granules, boxing: { sensors } }: BoxPlan,
  settings: RunSettings,
): Promise<boolean> {
  const hasLike = sensors.target.channels.some((channel) => likeChannel(sensors.reference.channels, channel));
  if (settings.matching !== 'ocean' || !hasLike) return false;
  const matching = 'any-surface';
  const boxes = await loadBoxes(planBoxes({ sensors, granules }, { ...settings, matching }));
  return Boolean(
    boxes && screenBoxes(boxes, {}, settings.screens, matching).includes(VERDICTS.indexOf('kept')),
  );
}
