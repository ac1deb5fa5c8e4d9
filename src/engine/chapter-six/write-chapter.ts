import * as v from 'valibot';
import { chapterSixReport } from '../../formats/writers/report/chapter-six';
import {
  APPROACH_IDS,
  type Approach,
  type ChapterSix,
  type Comparison,
} from '../../science/analysis/chapter-six/chapter';
import { chapterSections } from '../../science/analysis/chapter-six/sections';
import { lastLeg } from '../../science/analysis/uncertainty/term';
import { TiepointError } from '../../science/errors';
import { keyOf } from '../../store/hash';
import { cachedJson, cacheJson } from '../../store/json-cache';
import { argument, defineCall } from '../call';
import { loadRun } from '../runs/stored-run';

interface ChapterRuns extends Pick<ChapterSix, 'tuning' | 'warnings'> {
  /** Of the first leg, the second and their chain. */
  runIds: Record<Approach, string[]>;
}

async function comparisonOf(runIds: ChapterRuns['runIds'], at: number): Promise<Comparison> {
  const comparison: Partial<Comparison> = {};
  for (const approach of APPROACH_IDS) {
    const loaded = await loadRun(runIds[approach][at]);
    comparison[approach] = { run: loaded.run, leg: lastLeg(loaded) };
  }
  return comparison as Comparison;
}

export async function writeChapterSix({ runIds, tuning, warnings }: ChapterRuns): Promise<ChapterSix> {
  const [first, second, chain] = [
    await comparisonOf(runIds, 0),
    await comparisonOf(runIds, 1),
    await comparisonOf(runIds, 2),
  ];
  const { appVersion, algorithm, simulated, inputs, settings } = chain.taylor.run;
  const chapter = {
    id: await keyOf(runIds),
    title: `Chapter 6 of Hong (2008), for ${settings.reference}, ${settings.via} and ${settings.target}`,
    ...{ appVersion, algorithm, simulated, inputs, tuning },
    sections: chapterSections(first, second, chain),
    warnings: [...new Set([...warnings, ...chain.today.run.warnings])],
  };
  await cacheJson(['chapter six', chapter.id], chapter);
  return chapter;
}

/** Every table and figure as one printable HTML file. */
export const exportChapterSix = defineCall({
  takes: [argument('id', v.string('an id from chapterSix()'))],
  async handle({ id }): Promise<Blob> {
    const chapter = await cachedJson<ChapterSix>(['chapter six', id]);
    if (!chapter)
      throw new TiepointError(
        'not-found',
        `No study has the id "${id}", or its space was freed. Run the study again.`,
      );
    return new Blob([chapterSixReport(chapter)], { type: 'text/html' });
  },
});
