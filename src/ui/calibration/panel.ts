import type { Run } from '../../science/calibration/run';

/** A tab of the Calibration view: the default export of any `*.panel.ts` in or below this folder. */
export interface Panel {
  /** Stands in the address. */
  id: string;
  label: string;
  /** Tabs run from low to high. */
  order: number;
  /** Leaves the tab out for a run that it has nothing to say of. */
  appliesTo?(run: Run): boolean;
  /** Called for the selected tab only, each time the run or the address changes. */
  render(run: Run): unknown;
}

export function hasBiases({ channels }: Run): boolean {
  return channels.some(({ n }) => n > 0);
}
