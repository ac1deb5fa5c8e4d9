import type { PlotlyHTMLElement } from 'plotly.js-dist-min';
import { extent } from './binning';
import type { ChartLayout, Trace } from './chart';

const POINT_KEYS = new Set(['x', 'y', 'array']);

/** All of a figure but the places of its points. */
export function frameOf(traces: Trace[], layout: ChartLayout): string {
  return JSON.stringify([traces, layout], (key, value) =>
    POINT_KEYS.has(key) && typeof value === 'object' ? 0 : value,
  );
}

/** Whether these are scatter traces that the axes on the screen still hold. */
export function fitsAxes(traces: Trace[], { layout }: PlotlyHTMLElement): boolean {
  return (['x', 'y'] as const).every((axis) => {
    const [low, high] = layout[`${axis}axis`]?.range ?? [];
    const [least, greatest] = extent(
      ...traces.map((trace) => (trace as Record<string, number[]>)[axis] ?? []),
    );
    return traces.every(({ type }) => type === 'scatter') && least >= low && greatest <= high;
  });
}

/** Moves the points and leaves the axes, the legend and the rest as they are. */
export const POINTS_ONLY = {
  mode: 'immediate',
  transition: { duration: 0 },
  frame: { duration: 0, redraw: false },
} as const;
