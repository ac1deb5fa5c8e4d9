import { DEFAULT_MIN_COUNT, DEFAULT_MIN_SCAN_COUNT } from '../../../science/analysis/axes';
import { channelIndex } from '../../../science/analysis/axis-values';
import type { RunWithModel } from '../../../science/analysis/flat-settings';
import type { Constellation } from '../../../science/analysis/network/constellation';
import type { ChannelStatistics } from '../../../science/analysis/statistics';
import type { ChannelTiePoints } from '../../../science/analysis/tiepoints';
import type { Leg } from '../../../science/calibration/leg';
import { versionOf } from '../../../science/calibration/run';
import { biasChart, channelCharts } from './charts';
import { constellationSections } from './constellation';
import { markup } from './markup';
import { noticesOf, reportPage } from './page';
import {
  biasTable,
  budgetTable,
  inputsTable,
  matchUpTables,
  settingsList,
  statisticsTable,
  tiePointsTable,
} from './tables';

/** `leg` is the run's last, and `constellation` one that the run is part of. */
export function reportHtml(
  { run, model }: RunWithModel,
  leg: Leg,
  statistics: ChannelStatistics[],
  tiePoints: ChannelTiePoints[],
  constellation?: Constellation,
): string {
  const { reference, via, target, method } = run.settings;
  const title = `${target} against ${reference}${via ? `, through ${via}` : ''}`;

  const legs = run.legs.map(
    (summary) => markup`<h3>${summary.target.label} against ${summary.reference.label}</h3>
${matchUpTables(summary)}${via && markup`<p>This leg alone:</p>${biasTable(summary.channels)}`}`,
  );
  const charts = statistics.map(
    ({ name, gaussian }) =>
      markup`<section><h3>${name}</h3><div class="charts">${channelCharts(leg, channelIndex(leg, name), gaussian)}</div></section>`,
  );
  return reportPage(
    title,
    markup`<p>Tiepoint ${versionOf(run)}, method ${method}. Run <code>${run.id}</code> of ${run.created}.</p>
${noticesOf(run)}
<h2>Biases</h2>
<p>ΔTb = predicted from the reference − observed by the target: the amount to add to the target.</p>
${biasTable(run.channels)}${biasChart(run)}
${constellation && markup`<h2>The constellation</h2>${constellationSections(constellation)}`}
<h2>Uncertainty budget</h2>
${budgetTable(run)}
<h2>Tie points</h2>
<p>Interpolate linearly in the target's observed Tb, and hold the end values beyond the ends.</p>
${tiePointsTable(tiePoints)}
<h2>Statistics</h2>
<p>Each ± is 1σ: sampling, and what errors of the model and the state could mimic. A star marks a value over 3σ from zero.</p>
${statisticsTable(statistics)}
<h2>Breakdowns</h2>
<p>Bars show the sampling error (1σ). Bins with fewer than ${DEFAULT_MIN_COUNT} boxes (${DEFAULT_MIN_SCAN_COUNT} across the scan) are left out.</p>
${charts}
<h2>Match-ups</h2>
${legs}
<h2>Inputs</h2>
${inputsTable(run)}
<h2>Settings</h2>
${settingsList({ run, model })}
`,
  );
}
