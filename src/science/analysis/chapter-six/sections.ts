/** Which table and figure of the dissertation each result stands for. Where it prints one for each approach, one here holds all. */

import type { Axis } from '../axes';
import {
  APPROACH_IDS,
  byApproach,
  type ChapterFigure,
  type ChapterSection,
  type Comparison,
} from './chapter';
import {
  approachesFigure,
  binnedFigure,
  chainFigure,
  compositeFigure,
  mapFigure,
  predictionFigure,
} from './figures';
import {
  ALL_CASES,
  BY_PASS,
  BY_SEASON,
  byPeriod,
  chapterTable,
  channelsOf,
  LIMITED_CASES,
  ownError,
} from './tables';

const STATE_AXES: Axis[] = ['wind', 'vapour', 'sst', 'cloud'];
const LIMITED_TITLE = 'wind up to 8 m/s, vapour up to 40 mm and cloud up to 0.1 mm';

type FigureNumbers = Record<'map' | 'prediction' | 'time' | 'latitude' | 'state' | 'approaches', string>;

const FIRST_FIGURES: FigureNumbers = {
  map: 'Figures 6.1 and 6.5',
  prediction: 'Figures 6.2 and 6.6',
  time: 'Figures 6.3, 6.4, 6.7 and 6.8',
  latitude: 'Figures 6.9 and 6.10',
  state: 'Figures 6.11 and 6.12',
  approaches: 'Figure 6.13',
};

const SECOND_FIGURES: FigureNumbers = {
  map: 'Figure 6.14',
  prediction: 'Figure 6.15',
  time: 'Figures 6.16 and 6.17',
  latitude: 'Figures 6.18 and 6.19',
  state: 'Figures 6.20 and 6.21',
  approaches: 'Figure 6.22',
};

function legFigures(comparison: Comparison, numbers: FigureNumbers): ChapterFigure[] {
  const ofChannel = (channel: string): ChapterFigure[] => [
    predictionFigure(comparison, numbers.prediction, channel),
    binnedFigure(comparison, numbers.time, channel, 'time'),
    binnedFigure(comparison, numbers.latitude, channel, 'latitude'),
    ...STATE_AXES.map((axis) => binnedFigure(comparison, numbers.state, channel, axis)),
    approachesFigure(comparison, numbers.approaches, channel),
  ];
  return [mapFigure(comparison, numbers.map), ...channelsOf(comparison).flatMap(ofChannel)];
}

function section(
  number: string,
  comparison: Comparison,
  parts: Pick<ChapterSection, 'tables' | 'figures'>,
): ChapterSection {
  const { reference, via, target } = comparison.today.run.settings;
  return {
    title: `${number} ${reference} to ${target}${via ? `, through ${via}` : ''}`,
    channels: channelsOf(comparison),
    runIds: byApproach((id) => comparison[id].run.id),
    ownError: ownError(comparison),
    ...parts,
  };
}

export function chapterSections(first: Comparison, second: Comparison, chain: Comparison): ChapterSection[] {
  return [
    section('6.1', first, {
      tables: [
        chapterTable(first, ['Tables 6.1 and 6.2', 'by week'], {
          means: byPeriod('week'),
          spreads: ALL_CASES,
        }),
        chapterTable(first, ['Tables 6.3 and 6.4', 'by season'], { means: BY_SEASON }),
        chapterTable(first, ['Table 6.5', 'all cases'], { spreads: ALL_CASES }),
        chapterTable(first, ['Table 6.6', LIMITED_TITLE], { spreads: LIMITED_CASES }),
      ],
      figures: legFigures(first, FIRST_FIGURES),
    }),
    section('6.2', second, {
      tables: [
        chapterTable(second, ['Tables 6.7 and 6.8', 'by the target’s pass'], {
          spreads: (leg) => [...BY_PASS(leg), ...ALL_CASES(leg)],
        }),
        chapterTable(second, ['Tables 6.9 and 6.10', 'by month'], { means: byPeriod('month') }),
        chapterTable(second, ['Table 6.11', 'all cases'], { spreads: ALL_CASES }),
        chapterTable(second, ['Table 6.12', LIMITED_TITLE], { spreads: LIMITED_CASES }),
      ],
      figures: legFigures(second, SECOND_FIGURES),
    }),
    section('6.3', chain, {
      tables: [
        chapterTable(chain, ['Table 6.13', 'through the corrected transfer standard'], {
          spreads: ALL_CASES,
        }),
      ],
      figures: [
        ...APPROACH_IDS.flatMap((id) => [
          compositeFigure([first, second], 'Figure 6.23', 'H', id),
          compositeFigure([first, second], 'Figure 6.24', 'V', id),
        ]),
        chainFigure(chain, 'Figures 6.25 and 6.26'),
      ],
    }),
  ];
}
