import {
  APPROACH_IDS,
  APPROACHES,
  type ChapterFigure,
  type ChapterSection,
  type ChapterSeries,
  type ChapterSix,
  type ChapterTable,
} from '../../../science/analysis/chapter-six/chapter';
import { versionOf } from '../../../science/calibration/run';
import { fixed, markup, table, type Markup } from './markup';
import { noticesOf, reportPage } from './page';
import { svgChart } from './svg-chart';
import { inputsTable } from './tables';

const COLOURS = ['#0f9d76', '#c566a0', '#7d6fe0', '#b39700', '#3fb0d8', '#d9503f'];

function tableOf({ number, title, channels, rows }: ChapterTable): Markup {
  const cells = rows.map(({ approach, label, valuesK, n }) => [
    approach,
    label,
    ...valuesK.map((valueK) => fixed(valueK)),
    n,
  ]);
  return markup`<section><h3>${number}: ${title} (K)</h3>${table(['Approach', '', ...channels, 'Boxes'], cells)}</section>`;
}

const legendOf = (series: ChapterSeries[]): Markup =>
  markup`<p>${series.map(({ name, colour }) => markup`<span style="color: ${COLOURS[colour]}">●</span> ${name} `)}</p>`;

function figureOf({ number, title, xTitle, yTitle, categories, series, channel }: ChapterFigure): Markup {
  const chart = svgChart({
    ...{ title: `${number}: ${title}`, xTitle, yTitle, categories, width: channel ? undefined : 800 },
    series: series.map(({ colour, x, y, errors }) => ({
      style: 'points',
      colour: COLOURS[colour],
      points: x.map((value, at) => ({ x: value, y: y[at], error: errors?.[at] })),
    })),
  });
  return channel || series.length < 2 ? chart : markup`<section>${chart}${legendOf(series)}</section>`;
}

function sectionOf({ title, channels, runIds, ownError, tables, figures }: ChapterSection): Markup {
  const ofChannels = channels.map((name) => {
    const own = figures.filter(({ channel }) => channel === name);
    return own.length > 0
      ? markup`<section><h3>${name}</h3>${legendOf(own[0].series)}<div class="charts">${own.map(figureOf)}</div></section>`
      : '';
  });
  return markup`<h2>${title}</h2>
<p>Runs: ${APPROACH_IDS.map((id) => markup`${APPROACHES[id]} <code>${runIds[id]}</code>. `)}</p>
<p class="notice">${ownError.text}</p>
${[ownError.table, ...tables].map(tableOf)}${figures.filter(({ channel }) => !channel).map(figureOf)}${ofChannels}\n`;
}

export function chapterSixReport(chapter: ChapterSix): string {
  return reportPage(
    chapter.title,
    markup`<p>Tiepoint ${versionOf(chapter)}. The 2008 model is ${chapter.tuning ? `tuned on the reference (tuning ${chapter.tuning})` : 'untuned'}.
ΔTb = predicted from the reference − observed by the target: the amount to add to the target. Tables and figures bear the dissertation's numbers, and hold these files' results.</p>
${noticesOf(chapter)}${chapter.sections.map(sectionOf)}
<h2>Inputs</h2>${inputsTable(chapter)}
`,
  );
}
