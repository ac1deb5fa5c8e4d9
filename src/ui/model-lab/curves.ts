import type { Range } from '../../science/physics/validity';
import { NEUTRAL, translucent, type ChartLayout, type Trace } from '../charts';
import type { Compared } from './lab-state';

export const POLS = ['V', 'H'] as const;
export const GHZ_TITLE = 'Frequency (GHz)';

export interface Curve {
  name: string;
  x: number[];
  y: number[];
  colour: string;
  /** The model holds only at these points. */
  pointsOnly?: boolean;
}

function traceOf({ name, x, y, colour, pointsOnly }: Curve, isPinned: boolean): Trace {
  return {
    type: 'scatter',
    mode: pointsOnly ? 'markers' : 'lines',
    name: isPinned ? `${name}, pinned` : name,
    x,
    y,
    line: { color: colour, width: isPinned ? 1.3 : 2, dash: isPinned ? 'dash' : 'solid' },
    marker: { color: colour, symbol: isPinned ? 'square-open' : 'square' },
  };
}

/** The same curves for the present setting, and dashed for the pinned one. */
export function comparedTraces<T>({ now, pinned }: Compared<T>, curvesOf: (value: T) => Curve[]): Trace[] {
  return [
    ...curvesOf(now).map((curve) => traceOf(curve, false)),
    ...(pinned ? curvesOf(pinned).map((curve) => traceOf(curve, true)) : []),
  ];
}

/** Plotly draws twice to fit its margins, which a chart that follows a slider has no time for. */
export const FIXED_MARGINS = {
  margin: { l: 60, r: 16, t: 30, b: 44, autoexpand: false },
  xaxis: { automargin: false },
  yaxis: { automargin: false },
} satisfies ChartLayout;

/** An x axis over `shown`, shaded where it leaves `valid`. */
export function shadedOutside([validLow, validHigh]: Range, [low, high]: Readonly<Range>): ChartLayout {
  const spans = [
    [low, validLow],
    [validHigh, high],
  ].filter(([from, to]) => from < to);
  const style = { fillcolor: translucent(NEUTRAL, 0.14), line: { width: 0 }, layer: 'below' } as const;
  return {
    ...FIXED_MARGINS,
    xaxis: { ...FIXED_MARGINS.xaxis, range: [low, high] },
    shapes: spans.map(([x0, x1]) => ({ type: 'rect', yref: 'paper', x0, x1, y0: 0, y1: 1, ...style })),
  };
}
