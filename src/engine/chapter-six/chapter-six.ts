import type { ChapterSix, Approach } from '../../science/analysis/chapter-six/chapter';
import {
  DEFAULT_SETTINGS,
  RUN_OPTIONS,
  SENSOR_LABEL,
  type RunSettings,
} from '../../science/calibration/settings';
import { TiepointError } from '../../science/errors';
import { defineCall } from '../call';
import type { Director } from '../director';
import { calibrated } from '../runs/calibrate';

const { start, end, maxMinutes, maxKm, eiaDeg, skipUnstored } = RUN_OPTIONS;

/** Runs of the first leg, of the second with the transfer standard as observed, and of their chain. */
async function threeRuns(settings: RunSettings & { via: string }, director: Director): Promise<string[]> {
  const { via, ...direct } = settings;
  const legs = await director.part(0, 0.8).each(
    [
      { ...direct, target: via },
      { ...direct, reference: via },
    ],
    calibrated,
  );
  const runs = [...legs, await calibrated(settings, director.part(0.8, 1))];
  const empty = runs.find(({ channels }) => !channels.some(({ n }) => n > 0));
  if (empty) {
    const why = empty.channels[0]?.reason ?? '';
    throw new TiepointError(
      'unsuitable',
      `${empty.settings.target} has no bias against ${empty.settings.reference}. ${why} The study needs three imagers that meet over the ocean.`,
    );
  }
  return runs.map(({ id }) => id);
}

/** Chapter 6 of the dissertation for three loaded sensors, by its own model and methods and by today's defaults. */
export const chapterSix = defineCall({
  options: {
    reference: SENSOR_LABEL,
    via: SENSOR_LABEL,
    target: SENSOR_LABEL,
    start,
    end,
    maxMinutes,
    maxKm,
    eiaDeg,
    skipUnstored,
  },
  async handle(options, director: Director): Promise<ChapterSix> {
    const usual = { ...DEFAULT_SETTINGS, ...options };
    await director.aside.run('planRun', usual);
    const today = await threeRuns(usual, director.part(0, 0.4, 'Today’s defaults'));
    const { tuning, warnings } = await director
      .part(0.4, 0.6, 'Tuning the 2008 model')
      .run('tuneAsIn2008', today[0]);
    const asThen = {
      ...usual,
      model: { preset: 'radtb-2008', tuning },
      state: 'analysis',
      windDirection: false,
    } as const;
    const runIds: Record<Approach, string[]> = {
      taylor: await threeRuns(
        { ...asThen, method: 'taylor-2008' },
        director.part(0.6, 0.8, 'The 2008 Taylor series'),
      ),
      regression: await threeRuns(
        { ...asThen, method: 'regression' },
        director.part(0.8, 0.97, 'The 2008 regression'),
      ),
      today,
    };
    return director
      .part(0.97, 1, 'Drawing up the tables')
      .run('writeChapterSix', { runIds, tuning, warnings });
  },
});
