import type { Column } from '../numerics/columns';
import { bandNodes } from './passband';
import type { Channel } from './scenes';
import { scratchColumn } from './scratch';

/** A frequency and a line of sight. Its two polarisations share all but the last step of the work. */
export interface Look extends Pick<Channel, 'ghz' | 'eiaDeg' | 'windDirectionDeg'> {
  /** The channels that it serves, by index, and its weight in each one's passband. */
  uses: { channel: number; weight: number }[];
}

function isSame(a: number | Column | undefined, b: number | Column | undefined): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  for (let row = 0; row < a.length; row++) if (!Object.is(a[row], b[row])) return false;
  return true;
}

export function distinctLooks(channels: Channel[]): Look[] {
  const looks: Look[] = [];
  channels.forEach(({ eiaDeg, windDirectionDeg, ...passband }, channel) => {
    for (const { ghz, weight } of bandNodes(passband)) {
      const known = looks.find(
        (look) =>
          look.ghz === ghz && isSame(look.eiaDeg, eiaDeg) && isSame(look.windDirectionDeg, windDirectionDeg),
      );
      if (known) known.uses.push({ channel, weight });
      else looks.push({ ghz, eiaDeg, windDirectionDeg, uses: [{ channel, weight }] });
    }
  });
  return looks;
}

/** NaN for an angle at which the sea cannot be seen, such as a fill value. */
export function cosines(eiaDeg: Float64Array): Float64Array {
  const cosEia = scratchColumn(eiaDeg.length);
  let [lastDeg, lastCos] = [NaN, NaN];
  for (let row = 0; row < eiaDeg.length; row++) {
    if (eiaDeg[row] !== lastDeg) {
      lastDeg = eiaDeg[row];
      lastCos = lastDeg >= 0 && lastDeg < 90 ? Math.cos((lastDeg * Math.PI) / 180) : NaN;
    }
    cosEia[row] = lastCos;
  }
  return cosEia;
}
