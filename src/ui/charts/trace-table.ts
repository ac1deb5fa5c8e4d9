import type { CsvValue } from '../../formats/writers/csv';

export interface ChartTable {
  header: string[];
  rows: Iterable<CsvValue[]>;
}

type Values = ArrayLike<CsvValue | Date | null>;

interface ColourBar {
  title?: { text?: string };
}

interface PlottedValues {
  name?: string;
  x?: Values;
  y?: Values;
  z?: Values[];
  error_y?: { array?: Values };
  marker?: { color?: Values | string; colorbar?: ColourBar };
  colorbar?: ColourBar;
  /** `decoration` marks a trace that holds no data, such as a coastline. */
  meta?: unknown;
}

const cell = (value: Values[number]): CsvValue =>
  value instanceof Date ? value.toISOString() : (value ?? undefined);

function colourValues({ marker }: PlottedValues): Values | undefined {
  return typeof marker?.color === 'object' && typeof marker.color[0] === 'number' ? marker.color : undefined;
}

/** The numbers that a chart draws, one row per point or cell. */
export function traceTable(traces: readonly object[], xTitle: string, yTitle: string): ChartTable {
  const plotted = (traces as PlottedValues[]).filter(({ meta }) => meta !== 'decoration');
  const hasError = plotted.some((trace) => trace.error_y?.array);
  const hasValue = plotted.some((trace) => trace.z ?? colourValues(trace));
  const rows: CsvValue[][] = [];
  const add = (name: string | undefined, ...[x, y, error, value]: Values[number][]): void => {
    rows.push([name, x, y, ...(hasError ? [error] : []), ...(hasValue ? [value] : [])].map(cell));
  };
  for (const trace of plotted) {
    const { name, x, y, z, error_y: error } = trace;
    if (z) {
      z.forEach((line, j) => {
        for (let i = 0; i < line.length; i++)
          if (Number.isFinite(line[i])) add(name, x?.[i] ?? i, y?.[j] ?? j, undefined, line[i]);
      });
      continue;
    }
    const colours = colourValues(trace);
    for (let i = 0; i < (x ?? y ?? []).length; i++)
      add(name, x?.[i], y?.[i], error?.array?.[i], colours?.[i]);
  }
  const valueTitle = plotted
    .map((trace) => (trace.colorbar ?? trace.marker?.colorbar)?.title?.text)
    .find(Boolean);
  const header = ['Series', xTitle || 'x', yTitle || 'y'];
  return {
    header: [
      ...header,
      ...(hasError ? [`± ${header[2]}`] : []),
      ...(hasValue ? [valueTitle ?? 'Value'] : []),
    ],
    rows,
  };
}
