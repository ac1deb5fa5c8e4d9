import { DEFAULT_MIN_COUNT, DEFAULT_MIN_SCAN_COUNT } from '../../../science/analysis/axes';
import { channelIndex } from '../../../science/analysis/axis-values';
import type { RunWithModel } from '../../../science/analysis/flat-settings';
import type { ChannelStatistics } from '../../../science/analysis/statistics';
import type { ChannelTiePoints } from '../../../science/analysis/tiepoints';
import type { Leg } from '../../../science/calibration/leg';
import { versionOf } from '../../../science/calibration/run';
import { biasChart, channelCharts } from './charts';
import { markup } from './markup';
import {
  biasTable,
  budgetTable,
  inputsTable,
  matchUpTables,
  settingsList,
  statisticsTable,
  tiePointsTable,
} from './tables';

const STYLE = markup`
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; font: 13px/1.45 system-ui, sans-serif; color: #1c2128; }
h1, td, li { overflow-wrap: anywhere; }
h2 { margin-top: 2rem; border-bottom: 1px solid #999; }
h2, h3 { break-after: avoid; }
table { margin: 0.7rem 0; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 0.6rem; border-bottom: 1px solid #ddd; text-align: left; }
td:first-child { overflow-wrap: normal; }
figure { margin: 0; }
figcaption { color: #555; }
tr, figure, section { break-inside: avoid; }
.charts { display: grid; grid-template-columns: repeat(3, 1fr); gap: 0.6rem; }
.notice { padding: 0.4rem 0.8rem; border-left: 4px solid #b36b00; background: #fff6e5; }
.settings { columns: 3; padding: 0; list-style: none; }
@page { margin: 15mm; }
@media print { body { margin: 0; font-size: 9pt; } }
`;

/** One HTML file with no script and nothing to fetch. `leg` is the run's last. */
export function reportHtml(
  { run, model }: RunWithModel,
  leg: Leg,
  statistics: ChannelStatistics[],
  tiePoints: ChannelTiePoints[],
): string {
  const { reference, via, target, method } = run.settings;
  const title = `${target} against ${reference}${via ? `, through ${via}` : ''}`;

  const notices = [
    ...(run.simulated ? ['Simulated data. This is not an on-orbit calibration.'] : []),
    ...run.warnings,
  ];
  const legs = run.legs.map(
    (summary) => markup`<h3>${summary.target.label} against ${summary.reference.label}</h3>
${matchUpTables(summary)}${via && markup`<p>This leg alone:</p>${biasTable(summary.channels)}`}`,
  );
  const charts = statistics.map(
    ({ name, gaussian }) =>
      markup`<section><h3>${name}</h3><div class="charts">${channelCharts(leg, channelIndex(leg, name), gaussian)}</div></section>`,
  );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
<p>Tiepoint ${versionOf(run)}, method ${method}. Run <code>${run.id}</code> of ${run.created}.</p>
${notices.map((text) => markup`<p class="notice">${text}</p>`)}
<h2>Biases</h2>
<p>ΔTb = predicted from the reference − observed by the target: the amount to add to the target.</p>
${biasTable(run.channels)}${biasChart(run)}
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
</body>
</html>
`.html;
}
