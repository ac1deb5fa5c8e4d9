import type { Layout } from 'plotly.js-dist-min';
import { seriesColour } from './colours';

/** The page's theme as a Plotly template, so that it reaches every axis of every subplot. */
export function themeTemplate(): Layout['template'] {
  const style = getComputedStyle(document.documentElement);
  const [text, muted, line, border, surface] = ['text', 'muted', 'line', 'border', 'surface'].map((name) =>
    style.getPropertyValue(`--${name}`).trim(),
  );
  const axis = {
    gridcolor: line,
    linecolor: border,
    zerolinecolor: border,
    showline: true,
    automargin: true,
    tickfont: { color: muted, size: 11 },
    title: { font: { size: 12 }, standoff: 8 },
    exponentformat: 'power',
  } as const;
  return {
    layout: {
      font: { family: style.fontFamily, size: 12, color: text },
      paper_bgcolor: surface,
      plot_bgcolor: surface,
      colorway: Array.from({ length: 8 }, (_, i) => seriesColour(i)),
      margin: { l: 56, r: 16, t: 12, b: 44 },
      legend: { orientation: 'h', x: 0, y: 1.01, yanchor: 'bottom', font: { size: 11 } },
      hovermode: 'closest',
      hoverlabel: { bgcolor: surface, bordercolor: border, font: { color: text }, namelength: -1 },
      xaxis: axis,
      yaxis: axis,
    },
  };
}
