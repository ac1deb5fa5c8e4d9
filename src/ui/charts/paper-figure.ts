import type { ChartLayout, Trace } from './chart';
import { escapeLabel } from './escape';
import type { FigureSize } from './figure-size';
import { PAPER, themeTemplate } from './layout';
import { loadPlotly } from './plotly';

const CSS_DPI = 96;
const MM_PER_INCH = 25.4;
const EDGE_PX = 10;
const TITLE_PX = 14;
const CAPTION_PX = 10;
/** Plotly's own spacing of lines. */
const LINE_HEIGHT = 1.3;
/** Below this, a long caption makes the figure taller, rather than squeeze the plot. */
const LEAST_PLOT_PX = 190;

export interface PaperFigure {
  title: string;
  caption: string;
  /** These two have their labels escaped. */
  data: Trace[];
  layout: ChartLayout;
}

/** Plotly breaks no lines itself. */
function wrap(text: string, font: string, widthPx: number): string[] {
  const ruler = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  ruler.font = font;
  return text.split(' ').reduce<string[]>((lines, word) => {
    const longer = `${lines.at(-1)} ${word}`;
    return lines.length > 0 && ruler.measureText(longer).width <= widthPx
      ? lines.with(-1, longer)
      : [...lines, word];
  }, []);
}

/** A chart on white, whatever the page's theme, under its title and caption. */
export async function paperImage(
  { title, caption, data, layout }: PaperFigure,
  format: 'svg' | 'png',
  size: FigureSize,
): Promise<Blob> {
  const [width, wanted] = [size.widthMm, size.heightMm].map((mm) => Math.round((mm * CSS_DPI) / MM_PER_INCH));
  const titleLines = wrap(title, `bold ${TITLE_PX}px ${PAPER.font}`, width - 2 * EDGE_PX);
  const captionLines = wrap(caption, `${CAPTION_PX}px ${PAPER.font}`, width - 2 * EDGE_PX);
  const headPx =
    2 * EDGE_PX +
    LINE_HEIGHT * (TITLE_PX * titleLines.length + CAPTION_PX * captionLines.length) +
    CAPTION_PX;
  const height = Math.max(wanted, Math.ceil(headPx + LEAST_PLOT_PX));
  const onPaper = {
    ...layout,
    template: themeTemplate(PAPER),
    title: {
      text: escapeLabel(titleLines.join('\n')),
      font: { size: TITLE_PX, weight: 'bold' },
      subtitle: {
        text: escapeLabel(captionLines.join('\n')),
        font: { size: CAPTION_PX, color: PAPER.muted },
      },
      ...{ xref: 'container', x: EDGE_PX / width, xanchor: 'left' },
      ...{
        yref: 'container',
        y: 1 - (EDGE_PX + (titleLines.length > 1 ? TITLE_PX : 0)) / height,
        yanchor: 'top',
      },
    },
    margin: { l: 56, r: 16, t: headPx, b: 44 },
    legend: { orientation: 'h', x: 0, yref: 'container', y: 0, yanchor: 'bottom' },
    xaxis: { ...layout.xaxis, automargin: true },
    yaxis: { ...layout.yaxis, automargin: true },
  } as ChartLayout;
  const scale = format === 'png' ? size.dpi / CSS_DPI : 1;
  const url = await (await loadPlotly()).toImage({ data, layout: onPaper }, { format, width, height, scale });
  return (await fetch(url)).blob();
}
