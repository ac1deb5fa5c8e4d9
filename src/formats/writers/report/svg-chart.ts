import { niceStep } from '../../../science/numerics/nice-step';
import { markup, type Markup } from './markup';

const HEIGHT = 190;
const MARGIN = { left: 50, right: 14, top: 8, bottom: 36 };
const TICKS = 4;

export interface Point {
  x: number;
  y: number;
  error?: number;
}

export interface Series {
  style: 'points' | 'line' | 'bars';
  colour: string;
  points: Point[];
}

export interface SvgChart {
  title: string;
  xTitle: string;
  yTitle: string;
  series: Series[];
  /** Names for x = 0, 1, 2 and so on, in place of a numeric axis. */
  categories?: string[];
  width?: number;
}

interface Scale {
  at(value: number): number;
  ticks: number[];
}

function scaleOver(values: number[], start: number, end: number, leastPadding: number): Scale {
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  const padding = Math.max(leastPadding, 0.06 * (greatest - least));
  const [low, high] = [least - padding, greatest + padding];
  const step = niceStep((high - low) / TICKS);
  const first = Math.ceil(low / step);
  return {
    at: (value) => Math.round(10 * (start + ((value - low) / (high - low)) * (end - start))) / 10,
    ticks: Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) =>
      Number(((first + i) * step).toPrecision(10)),
    ),
  };
}

function draw({ style, colour, points }: Series, x: Scale, y: Scale): Markup {
  if (style === 'line') {
    const corners = points.map((point) => `${x.at(point.x)},${y.at(point.y)}`).join(' ');
    return markup`<polyline points="${corners}" fill="none" stroke="${colour}" stroke-width="1.3"/>`;
  }
  const upright = (point: Point, from: number, to: number): string =>
    `M${x.at(point.x)} ${y.at(from)}V${y.at(to)}`;
  if (style === 'bars') {
    const width = points.length > 1 ? 0.85 * (x.at(points[1].x) - x.at(points[0].x)) : 10;
    return markup`<path d="${points.map((point) => upright(point, 0, point.y))}" stroke="${colour}" stroke-width="${width.toFixed(1)}"/>`;
  }
  const bars = points.map((point) =>
    point.error ? upright(point, point.y - point.error, point.y + point.error) : '',
  );
  const dots = points.map((point) => markup`<circle cx="${x.at(point.x)}" cy="${y.at(point.y)}" r="2.6"/>`);
  return markup`<path d="${bars}" stroke="${colour}"/><g fill="${colour}">${dots}</g>`;
}

/** A static figure that needs no script. Nothing is drawn if it has no points. */
export function svgChart({ title, xTitle, yTitle, categories, width = 330, ...chart }: SvgChart): Markup {
  const series = chart.series.map((each) => ({
    ...each,
    points: each.points.filter(({ x, y }) => Number.isFinite(x + y)),
  }));
  const points = series.flatMap((each) => each.points);
  if (points.length === 0) return markup``;

  const [right, bottom] = [width - MARGIN.right, HEIGHT - MARGIN.bottom];
  const across = categories ? [0, categories.length - 1] : points.map((point) => point.x);
  const x = scaleOver(across, MARGIN.left, right, categories ? 0.5 : 0.001);
  const up = points.flatMap((point) => [point.y - (point.error || 0), point.y + (point.error || 0)]);
  const y = scaleOver(
    series.some(({ style }) => style === 'bars') ? [0, ...up] : up,
    bottom,
    MARGIN.top,
    0.005,
  );
  const xLabels = (categories?.map((_, index) => index) ?? x.ticks).map(
    (tick) => markup`<text x="${x.at(tick)}" y="${bottom + 13}">${categories?.[tick] ?? tick}</text>`,
  );
  const yLabels = y.ticks.map(
    (tick) =>
      markup`<path d="M${MARGIN.left} ${y.at(tick)}H${right}" stroke="#ddd"/><text x="${MARGIN.left - 4}" y="${y.at(tick) + 3}" text-anchor="end">${tick}</text>`,
  );
  return markup`<figure><figcaption>${title}</figcaption>
<svg viewBox="0 0 ${width} ${HEIGHT}" role="img" aria-label="${title}" font-size="10" text-anchor="middle">
${yLabels}${xLabels}<path d="M${MARGIN.left} ${MARGIN.top}V${bottom}H${right}" fill="none" stroke="#777"/>
<text x="${(MARGIN.left + right) / 2}" y="${HEIGHT - 6}">${xTitle}</text>
<text transform="translate(11 ${(MARGIN.top + bottom) / 2}) rotate(-90)">${yTitle}</text>
${series.map((each) => draw(each, x, y))}
</svg></figure>\n`;
}
