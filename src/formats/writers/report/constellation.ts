import { changesText } from '../../../science/analysis/monitor/changes-text';
import {
  loopRoutes,
  routeText,
  type Constellation,
  type ConstellationTrend,
} from '../../../science/analysis/network/constellation';
import { periodName } from '../../../science/analysis/periods';
import { versionOf } from '../../../science/calibration/run';
import { MATCHINGS } from '../../../science/collocation/screen-settings';
import { DAY_MS } from '../../../science/numerics/durations';
import { COLOURS } from './charts';
import { markup, plusMinus, table, type Markup } from './markup';
import { noticesOf, reportPage } from './page';
import { svgChart } from './svg-chart';
import { inputsTable, settingsList } from './tables';

function trendChart(trend: ConstellationTrend): Markup {
  const { channel, pol, points } = trend;
  const firstDay = points[0].time.slice(0, 10);
  const days = points.map(({ time }) => (Date.parse(time) - Date.parse(firstDay)) / DAY_MS);
  return svgChart({
    title: [channel, changesText(trend)].filter(Boolean).join(': '),
    xTitle: `Days from ${firstDay} (UTC)`,
    yTitle: 'ΔTb (K)',
    series: [
      {
        style: 'points',
        colour: COLOURS[pol],
        points: points.map(({ deltaK, errorK }, at) => ({ x: days[at], y: deltaK, error: errorK })),
      },
      {
        style: 'line',
        colour: '#222',
        points: changesText(trend) ? points.map(({ fitK = NaN }, at) => ({ x: days[at], y: fitK })) : [],
      },
    ],
  });
}

function targetSection({ rows, trends, period }: Constellation, target: string): Markup {
  const cells = rows
    .filter((row) => row.target === target)
    .map(({ channel, start, n, deltaK, uncertaintyK, route, reason }) => [
      channel,
      periodName(start, period),
      n,
      plusMinus(deltaK, uncertaintyK),
      reason ?? route,
    ]);
  return markup`<h3>${target}</h3>${table(['Channel', 'Period', 'Boxes', 'ΔTb ± 1σ (K)', 'Route'], cells)}
<div class="charts">${trends.filter((trend) => trend.target === target).map(trendChart)}</div>\n`;
}

function closureTable({ loops, period }: Constellation): Markup {
  if (loops.length === 0) return markup`<p>The network has no loop, so no route checks another.</p>`;
  const rows = loops.map((loop) => [
    ...loopRoutes(loop),
    periodName(loop.start, period),
    loop.channels
      .map(
        ({ name, closureK, errorK, standsOut }) =>
          `${name} ${plusMinus(closureK, errorK)}${standsOut ? ' *' : ''}`,
      )
      .join('; '),
  ]);
  return markup`<p>The second route's ΔTb less the first's. A star marks a value over 3σ from zero.</p>
${table(['First route', 'Second route', 'Period', 'Closure ± 1σ (K)'], rows)}`;
}

export function constellationSections(constellation: Constellation): Markup {
  const { reference, targets, links, period } = constellation;
  const linkRows = links.map((link) => [
    routeText([link.reference, link.target]),
    periodName(link.start, period),
    MATCHINGS[link.matching],
    link.kept,
  ]);
  return markup`<p>ΔTb is the amount to add to each sensor to put it on the scale of ${reference}, from all routes together.</p>
${targets.map((target) => targetSection(constellation, target))}
<h3>Closure of the loops</h3>${closureTable(constellation)}
<h3>Links</h3>${table(['Link', 'Period', 'Compared over', 'Boxes'], linkRows)}`;
}

export function constellationReport(constellation: Constellation): string {
  const { id, reference, targets, settings, model, simulated, findings, warnings } = constellation;
  return reportPage(
    `The constellation on the scale of ${reference}`,
    markup`<p>Tiepoint ${versionOf(constellation)}. Constellation <code>${id}</code>.</p>
${noticesOf({ simulated, warnings: findings })}
<h2>Biases</h2>${constellationSections(constellation)}
<h2>Warnings of the single runs</h2><ul>${warnings.slice(findings.length).map((text) => markup`<li>${text}</li>`)}</ul>
<h2>Inputs</h2>${inputsTable(constellation)}
<h2>Settings</h2>${settingsList({ run: { settings: { ...settings, target: targets.join(', ') } }, model })}
`,
  );
}
