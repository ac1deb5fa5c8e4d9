/** The results chapter of Hong (2008), made anew from three loaded sensors. Plain data, for the page and the report alike. */

import type { Leg } from '../../calibration/leg';
import type { Run } from '../../calibration/run';
import { entriesFor } from '../../options/schema';

export const APPROACHES = {
  taylor: 'Taylor series, 2008',
  regression: 'Regression, 2008',
  today: 'Today’s defaults',
} as const;

export type Approach = keyof typeof APPROACHES;
export const APPROACH_IDS = Object.keys(APPROACHES) as Approach[];

export const byApproach = <Value>(valueOf: (approach: Approach) => Value): Record<Approach, Value> =>
  entriesFor({ taylor: 'taylor', regression: 'regression', today: 'today' } as const, valueOf);

/** One target against one reference under each approach. `leg` is the run's last. */
export type Comparison = Record<Approach, { run: Run; leg: Leg }>;

export interface ChapterTable {
  /** The dissertation's numbers, such as "Table 6.5". */
  number: string;
  title: string;
  channels: string[];
  rows: { approach: string; label: string; valuesK: number[]; n?: number }[];
}

export interface ChapterSeries {
  name: string;
  /** Which of the figure's colours it takes. An approach has the same in every figure. */
  colour: number;
  x: number[];
  y: number[];
  errors?: number[];
}

export interface ChapterFigure {
  number: string;
  title: string;
  /** Absent for a figure of all channels. */
  channel?: string;
  xTitle: string;
  yTitle: string;
  kind: 'bins' | 'scatter' | 'map';
  /** Names for x = 0, 1, 2 and so on. */
  categories?: string[];
  series: ChapterSeries[];
}

export interface ChapterSection {
  title: string;
  channels: string[];
  runIds: Record<Approach, string>;
  /** How far the 2008 approaches lie from today's on these very data, in words and as a table. */
  ownError: { text: string; table: ChapterTable };
  tables: ChapterTable[];
  figures: ChapterFigure[];
}

export interface ChapterSix extends Pick<
  Run,
  'id' | 'appVersion' | 'algorithm' | 'simulated' | 'inputs' | 'warnings'
> {
  title: string;
  /** The id of the 2008 model's tuning on the reference. Absent if none could be fitted. */
  tuning?: string;
  /** Reference to transfer standard, transfer standard to target, and the chain of the two. */
  sections: ChapterSection[];
}
