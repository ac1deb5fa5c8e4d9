import { html, type TemplateResult } from 'lit';
import type { CategoryMeans } from '../../science/methods/lab/category-means';
import { STATE_LIMITS } from '../../science/methods/lab/lab-options';
import type { State } from '../../science/methods/random-scenes';
import { rowsWhere } from '../../science/numerics/columns';
import type { Trace } from '../charts';
import { formatCount, type TableColumn } from '../kit';

const titleOf = (variable: keyof State): string =>
  `${STATE_LIMITS[variable].label} (${STATE_LIMITS[variable].unit})`;

/** The counts over two of the four variables, summed over the other two. */
function countChart(
  { centres, counts }: CategoryMeans,
  across: keyof State,
  up: keyof State,
): TemplateResult {
  const [x, y] = [across, up].map((variable) => [...new Set(centres[variable])]);
  const z = y.map(() => x.map(() => NaN));
  counts.forEach((count, category) => {
    if (count === 0) return;
    const [line, cell] = [z[y.indexOf(centres[up][category])], x.indexOf(centres[across][category])];
    line[cell] = (line[cell] || 0) + count;
  });
  const colorbar = { title: { text: 'Scenes' }, thickness: 10, outlinewidth: 0 };
  const trace: Trace = {
    type: 'heatmap',
    name: 'Scenes',
    x,
    y,
    z,
    colorscale: 'Viridis',
    colorbar,
    hoverongaps: false,
  };
  return html`<tp-chart
    label="${STATE_LIMITS[across].label} and ${STATE_LIMITS[up].label.toLowerCase()} of the scenes"
    x-title=${titleOf(across)}
    y-title=${titleOf(up)}
    .traces=${[trace]}
  ></tp-chart>`;
}

export function categoryCounts(means: CategoryMeans): TemplateResult {
  const { centres, counts, channels, tb, leftOut } = means;
  const occupied = [...rowsWhere(counts.length, (category) => counts[category] > 0)].sort(
    (a, b) => counts[b] - counts[a],
  );
  const columns: TableColumn<number>[] = [
    ...(Object.keys(STATE_LIMITS) as (keyof State)[]).map((variable) => ({
      header: STATE_LIMITS[variable].label,
      unit: STATE_LIMITS[variable].unit,
      digits: variable === 'cloudMm' ? 1 : 0,
      value: (category: number) => centres[variable][category],
    })),
    { header: 'Scenes', value: (category) => counts[category] },
    ...channels.map((header, at) => ({ header, digits: 1, value: (category: number) => tb[at][category] })),
  ];
  const figures: [string, number][] = [
    ['Scenes sorted', counts.reduce((sum, count) => sum + count, 0)],
    ['Categories occupied', occupied.length],
    ['Beyond the categories, or with no state', leftOut],
  ];
  return html`
    <dl class="stats card">
      ${figures.map(
        ([label, count]) =>
          html`<div>
            <dt>${label}</dt>
            <dd>${formatCount(count)}</dd>
          </div>`,
      )}
    </dl>
    <div class="grid">${countChart(means, 'sstC', 'vapourMm')} ${countChart(means, 'windMs', 'cloudMm')}</div>
    <tp-table
      label="Occupied categories and their mean simulated Tb (K)"
      page-size="12"
      .columns=${columns}
      .rows=${occupied}
    ></tp-table>
  `;
}
