import type { Run } from '../src/science/calibration/run';
import { printable } from './progress';

const WIDTHS = [9, 9, 8];

const line = (name: string, cells: string[]): string =>
  name.padEnd(14) + cells.map((cell, at) => cell.padStart(WIDTHS[at])).join('');

function tableOf({ settings: { reference, via, target }, simulated, channels }: Run): string[] {
  const title = `${target} against ${reference}${via ? `, through ${via}` : ''}${simulated ? ' (simulated data)' : ''}`;
  return [
    title,
    line('Channel', ['Add (K)', '1 sigma', 'Boxes']),
    ...channels.map(({ name, n, deltaK, uncertaintyK = NaN, reason = '' }) =>
      n > 0
        ? line(name, [(deltaK < 0 ? '' : '+') + deltaK.toFixed(2), uncertaintyK.toFixed(2), String(n)])
        : line(name, []) + reason,
    ),
  ];
}

/** For each target, the amount to add to each channel. */
export function summaryOf(runs: Run[]): string {
  return printable(runs.map((run) => `${tableOf(run).join('\n')}\n`).join('\n'));
}
