import { flatSettings } from '../../../science/analysis/flat-settings';
import { variableName } from '../../../science/analysis/state-names';
import type { ChannelStatistics } from '../../../science/analysis/statistics';
import type { ChannelTiePoints } from '../../../science/analysis/tiepoints';
import type { Trend } from '../../../science/analysis/trends';
import type { LegSummary, Run, RunChannel } from '../../../science/calibration/run';
import { VERDICT_LABELS, VERDICTS } from '../../../science/collocation/screen-settings';
import { fixed, markup, plusMinus, table, type Markup } from './markup';

export function biasTable(channels: RunChannel[]): Markup {
  return table(
    [
      'Channel',
      'Source',
      'Boxes',
      'ΔTb ± 1σ (K)',
      'Std (K)',
      'Mean Tb (K)',
      'Frequency step (K)',
      'Angle step (K)',
    ],
    channels.map((channel) => [
      channel.name,
      channel.reason ?? channel.sources.join(', '),
      channel.n,
      plusMinus(channel.deltaK, channel.uncertaintyK),
      ...[channel.stdK, channel.meanTbK, channel.frequencyStepK, channel.angleStepK].map((value) =>
        fixed(value),
      ),
    ]),
  );
}

export function budgetTable(run: Run): Markup {
  const channels = run.channels.filter(({ budget }) => budget?.length);
  const rows = (channels[0]?.budget ?? []).map(({ label }, term) => [
    label,
    ...channels.map(({ budget }) => fixed(budget?.[term].sigmaK, 3)),
  ]);
  const combined = ['Combined', ...channels.map(({ uncertaintyK }) => fixed(uncertaintyK, 3))];
  return table(['1σ (K)', ...channels.map(({ name }) => name)], [...rows, combined]);
}

export function tiePointsTable(tiePoints: ChannelTiePoints[]): Markup {
  return table(
    ['Channel', 'Surface', 'Scene Tb (K)', 'ΔTb ± 1σ (K)'],
    tiePoints.flatMap(({ channel, points }) =>
      points.map((point) => [
        channel,
        point.source,
        fixed(point.sceneTbK, 1),
        plusMinus(point.deltaK, point.uncertaintyK),
      ]),
    ),
  );
}

function trendCell(trend: Trend | undefined, digits: number): string {
  return plusMinus(trend?.value, trend?.uncertainty, digits) + (trend?.standsOut ? ' *' : '');
}

export function statisticsTable(statistics: ChannelStatistics[]): Markup {
  return table(
    [
      'Channel',
      'Median (K)',
      'Gaussian mean, σ (K)',
      'V–H r',
      'Slope (K/K)',
      'Scan (K/pixel)',
      'Asc. − desc. (K)',
      'Drift (K/year)',
    ],
    statistics.map(({ name, medianK, gaussian, correlation, gainSlope, scanRamp, passOffset, drift }) => [
      name,
      fixed(medianK),
      `${fixed(gaussian?.mean)}, ${fixed(gaussian?.std)}`,
      fixed(correlation?.r),
      trendCell(gainSlope, 4),
      trendCell(scanRamp, 4),
      trendCell(passOffset, 2),
      trendCell(drift, 2),
    ]),
  );
}

export function matchUpTables(leg: LegSummary): Markup {
  const verdicts = table(
    VERDICTS.map((verdict) => VERDICT_LABELS[verdict]),
    [VERDICTS.map((verdict) => leg.verdicts[verdict])],
  );
  const state = table(
    ['State variable', 'Source', 'Share of boxes (%)'],
    leg.coverage.map(({ variable, source, share }) => [
      variableName(variable),
      source,
      fixed(100 * share, 0),
    ]),
  );
  const tolerances = table(
    ['km', 'Minutes', 'Boxes', ...leg.channels.map(({ name }) => `${name} (K)`)],
    leg.tolerances.map((step) => [
      fixed(step.maxKm, 1),
      fixed(step.maxMinutes, 1),
      step.kept,
      ...step.deltaK.map((value) => fixed(value)),
    ]),
  );
  return markup`<p>${leg.pairs} pairs in ${leg.boxes} boxes, from ${leg.crossings} crossings.</p>
${verdicts}${state}<p>ΔTb under other tolerances:</p>${tolerances}`;
}

export function inputsTable({ inputs }: Pick<Run, 'inputs'>): Markup {
  return table(
    ['Role', 'File', 'SHA-256'],
    inputs.map(({ role, name, sha256 }) => [role, name, markup`<code>${sha256}</code>`]),
  );
}

export function settingsList(described: Parameters<typeof flatSettings>[0]): Markup {
  const items = Object.entries(flatSettings(described)).map(
    ([name, value]) => markup`<li><code>${name}</code> ${value ?? 'none'}</li>`,
  );
  return markup`<ul class="settings">${items}</ul>`;
}
