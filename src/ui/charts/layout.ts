import type { Layout } from 'plotly.js-dist-min';
import { seriesColour } from './colours';

type Palette = Record<'font' | 'text' | 'muted' | 'line' | 'border' | 'surface', string>;

/** For saved figures. Every program that opens one has a font like Arial. */
export const PAPER: Palette = {
  font: 'Arial, Helvetica, sans-serif',
  text: '#000000',
  muted: '#3d4652',
  line: '#e4e8ed',
  border: '#6b7480',
  surface: '#ffffff',
};

function pagePalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const [text, muted, line, border, surface] = ['text', 'muted', 'line', 'border', 'surface'].map((name) =>
    style.getPropertyValue(`--${name}`).trim(),
  );
  return { font: style.fontFamily, text, muted, line, border, surface };
}

/** A theme as a Plotly template, so that it reaches every axis of every subplot. */
export function themeTemplate(
  { font, text, muted, line, border, surface } = pagePalette(),
): Layout['template'] {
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
      font: { family: font, size: 12, color: text },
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
