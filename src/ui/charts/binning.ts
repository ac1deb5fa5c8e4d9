import type { Column } from '../../science/numerics/columns';
import type { Trace } from './chart';
import { NEUTRAL, translucent } from './colours';

/** SVG stays smooth up to about this many markers. */
const MAX_MARKERS = 3000;
const DENSITY_CELLS = 90;

/** The least and greatest finite values; NaN if there are none. */
export function extent(...columns: Column[]): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) {
      if (!Number.isFinite(column[i])) continue;
      least = Math.min(least, column[i]);
      greatest = Math.max(greatest, column[i]);
    }
  }
  return least <= greatest ? [least, greatest] : [NaN, NaN];
}

interface Bins {
  centres: number[];
  width: number;
  indexOf(value: number): number;
}

function binsOver(values: Column, count: number): Bins {
  const [least, greatest] = extent(values);
  const width = (greatest - least) / count || 0.01;
  return {
    centres: Array.from({ length: count }, (_, i) => least + (i + 0.5) * width),
    width,
    indexOf: (value) => Math.min(count - 1, Math.floor((value - least) / width)),
  };
}

export function histogramTrace(values: Column, name: string, colour: string, binCount = 40): Trace {
  const { centres, width, indexOf } = binsOver(values, binCount);
  const counts = new Array<number>(binCount).fill(0);
  for (let i = 0; i < values.length; i++) if (Number.isFinite(values[i])) counts[indexOf(values[i])]++;
  return { type: 'bar', name, x: centres, y: counts, width, marker: { color: translucent(colour, 0.8) } };
}

/** Markers for a few thousand points; for more, a map of how many fall in each cell. */
export function scatterTrace(x: Column, y: Column, name: string, colour: string): Trace {
  if (x.length <= MAX_MARKERS) {
    const marker = { color: colour, size: 4, opacity: 0.6 };
    return {
      type: 'scatter',
      mode: 'markers',
      name,
      x: Float64Array.from(x),
      y: Float64Array.from(y),
      marker,
    };
  }
  const [across, up] = [binsOver(x, DENSITY_CELLS), binsOver(y, DENSITY_CELLS)];
  const counts = up.centres.map(() => new Array<number>(DENSITY_CELLS).fill(NaN));
  for (let i = 0; i < x.length; i++) {
    if (!Number.isFinite(x[i] + y[i])) continue;
    const [line, cell] = [counts[up.indexOf(y[i])], across.indexOf(x[i])];
    line[cell] = (line[cell] || 0) + 1;
  }
  return {
    type: 'heatmap',
    name,
    x: across.centres,
    y: up.centres,
    z: counts,
    colorscale: [
      [0, translucent(colour, 0.3)],
      [0.25, translucent(colour, 0.75)],
      [1, colour],
    ],
    colorbar: { title: { text: 'Count' }, thickness: 10, outlinewidth: 0 },
    hoverongaps: false,
  };
}

/** The line y = x across the given columns. */
export function identityTrace(...columns: Column[]): Trace {
  const ends = extent(...columns);
  const line = { color: NEUTRAL, width: 1, dash: 'dash' } as const;
  return {
    type: 'scatter',
    mode: 'lines',
    x: ends,
    y: ends,
    line,
    hoverinfo: 'skip',
    showlegend: false,
    meta: 'decoration',
  };
}
