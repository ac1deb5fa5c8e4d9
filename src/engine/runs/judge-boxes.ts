import { surveyAndFit } from '../../science/calibration/estimate';
import { explainedRows } from '../../science/calibration/find-state';
import { takeInput, type LegInput } from '../../science/calibration/leg';
import type { RunSettings } from '../../science/calibration/settings';
import { countVerdicts } from '../../science/collocation/box-screen';
import { VERDICTS, type Verdict } from '../../science/collocation/screen-settings';
import { listFiles } from '../../store/records';
import { loadModel } from '../model/load-model';
import { anySurfaceWouldWork } from './any-surface';
import { loadBoxes } from './leg-boxes';
import { explainNoMatchUps, type NoMatchUps } from './no-match-ups';
import type { RunPlan } from './run-plan';
import { screenedBoxes } from './screened-boxes';
import { filesInWindow } from './window-files';

export interface MatchUps extends Partial<NoMatchUps> {
  pairs: number;
  /** Those with a kept box. */
  crossings: number;
  verdicts: Record<Verdict, number>;
  /** For each box; `verdict` indexes the keys of `verdicts`. */
  latDeg: Float64Array;
  lonDeg: Float64Array;
  verdict: Uint8Array;
  warnings: string[];
  /** No box is kept over the ocean, but `matching: 'any-surface'` would keep some. */
  suggestsAnySurface?: true;
}

async function explainedBoxes(
  input: LegInput,
  settings: RunSettings,
): Promise<ReturnType<typeof explainedRows>> {
  if (settings.matching !== 'ocean')
    return { rows: Uint32Array.from(input.boxes.latDeg.keys()), warnings: [] };
  return explainedRows(
    (await surveyAndFit(input, { settings, model: await loadModel(settings.model) })).found,
  );
}

export async function judgeBoxes({ settings, legs: [leg], warnings }: RunPlan): Promise<MatchUps> {
  const [records, boxes] = [filesInWindow(await listFiles(), settings), await loadBoxes(leg)];
  if (!boxes) {
    const [latDeg, verdict] = [new Float64Array(), new Uint8Array()];
    const why = await explainNoMatchUps(records, leg.boxing.sensors, settings);
    return {
      pairs: 0,
      crossings: 0,
      verdicts: countVerdicts(verdict),
      latDeg,
      lonDeg: latDeg,
      verdict,
      warnings,
      ...why,
    };
  }
  const screened = await screenedBoxes(boxes, records, settings);
  const { verdicts: verdict, keptRows } = screened;
  const explained = await explainedBoxes(takeInput(screened, keptRows), settings);
  for (const box of keptRows) verdict[box] = VERDICTS.indexOf('state');
  for (const row of explained.rows) verdict[keptRows[row]] = VERDICTS.indexOf('kept');
  return {
    pairs: boxes.pairs.reduce((sum, pairs) => sum + pairs, 0),
    crossings: new Set(boxes.crossing.filter((_, box) => verdict[box] === 0)).size,
    verdicts: countVerdicts(verdict),
    latDeg: boxes.latDeg,
    lonDeg: boxes.lonDeg,
    verdict,
    warnings: [...warnings, ...screened.ancillary.warnings, ...explained.warnings],
    ...(explained.rows.length === 0 &&
      (await anySurfaceWouldWork(leg, settings)) && { suggestsAnySurface: true }),
  };
}
