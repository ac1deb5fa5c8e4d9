import type { JSHandle, Page } from '@playwright/test';
import { inBrowser, watchMainThread } from './browser';
import { runModelPeer } from './model-peer';
import { requireAgreement } from './peer';
import { duration, times, type Row } from './row';

const JOB = {
  frequenciesGhz: [6.8, 10.7, 18.7, 23.8, 37],
  eiaDeg: 53,
  count: 1_000_000,
  checked: 5000,
  rounds: 5,
};

interface Rounds {
  seconds: number[];
  tb: number[][];
}

/** The first `checked` scenes are also run line by line, here and by the peer. */
interface Measured {
  whole: Rounds;
  /** Tb is all that the peer returns. */
  tbAlone: Rounds;
  scenes: Record<string, number[]>;
  exactTb: number[][];
}

/** A handle, since handing the numbers over is a long task of the benchmark's own. */
function measure(page: Page): Promise<JSHandle<Measured>> {
  return page.evaluateHandle(async ({ frequenciesGhz, eiaDeg, count, checked, rounds }) => {
    const channels = frequenciesGhz.flatMap((ghz) =>
      (['V', 'H'] as const).map((pol) => ({ ghz, pol, eiaDeg })),
    );
    const column = async (low: number, high: number, prime: number): Promise<Float64Array> => {
      await new Promise((resolve) => setTimeout(resolve));
      // Multiples of an irrational number fill the range evenly, in no useful order.
      const values = new Float64Array(count);
      for (let row = 0; row < count; row++) {
        const turns = (row + 1) * Math.sqrt(prime);
        values[row] = low + (high - low) * (turns - Math.floor(turns));
      }
      return values;
    };
    const scenes = {
      sstC: await column(-2, 34, 2),
      windMs: await column(0, 20, 3),
      vapourMm: await column(0.1, 70, 5),
      cloudMm: await column(0, 0.5, 7),
    };
    const head = (values: ArrayLike<number>): number[] =>
      Array.from({ length: checked }, (_, row) => values[row]);
    await new Promise((resolve) => setTimeout(resolve));
    const timeRounds = async (outputs?: ['tb']): Promise<Rounds> => {
      const done: Rounds = { seconds: [], tb: [] };
      for (let round = 0; round < rounds; round++) {
        const startMs = performance.now();
        const result = await window.tiepoint.simulate({ channels, scenes, outputs });
        done.seconds.push((performance.now() - startMs) / 1000);
        done.tb = result.tb.map(head);
      }
      return done;
    };
    const [whole, tbAlone] = [await timeRounds(), await timeRounds(['tb'])];
    const some = {
      sstC: head(scenes.sstC),
      windMs: head(scenes.windMs),
      vapourMm: head(scenes.vapourMm),
      cloudMm: head(scenes.cloudMm),
    };
    const exact = await window.tiepoint.simulate({ channels, scenes: some, model: { exact: true } });
    return { whole, tbAlone, scenes: some, exactTb: exact.tb.map(head) };
  }, JOB);
}

function worstDifference(a: number[][], b: number[][]): number {
  return Math.max(
    ...a.flatMap((column, channel) => column.map((tbK, row) => Math.abs(tbK - b[channel][row]))),
  );
}

export async function* simulateRows(): AsyncGenerator<Row> {
  const { ours, longestMs } = await inBrowser(async ({ page }) => {
    const longestTask = await watchMainThread(page);
    const measured = await measure(page);
    return { longestMs: await longestTask(), ours: await measured.jsonValue() };
  });
  const ways = [ours.whole, ours.tbAlone];
  const [seconds, tbSeconds] = ways.map((way) => Math.min(...way.seconds));
  const tableErrorK = Math.max(...ways.map(({ tb }) => worstDifference(tb, ours.exactTb)));
  requireAgreement('Tb from tables and line by line', tableErrorK, 0.05);
  const peer = runModelPeer<{ seconds: number; tb: number[][] }>('rtm.py', { ...JOB, scenes: ours.scenes });
  if (peer) requireAgreement("Tb line by line and NumPy's", worstDifference(ours.exactTb, peer.tb), 0.005);
  const peerSeconds = peer && (peer.seconds * JOB.count) / JOB.checked;
  yield {
    work: '`simulate`, 1 million scenes × 10 channels, whole pool',
    ours: `${duration(seconds)} (first call ${duration(ours.whole.seconds[0])})`,
    peer: peerSeconds ? `${duration(peerSeconds)}, scaled from ${JOB.checked} scenes` : undefined,
    note: [
      ...(peerSeconds ? [times(peerSeconds / seconds)] : []),
      `within ${tableErrorK.toFixed(3)} K of \`exact\``,
      `longest main-thread task ${longestMs ? `${longestMs} ms` : 'under 50 ms'}`,
    ].join('; '),
  };
  yield {
    work: 'The same for Tb alone, as the peer returns it',
    ours: duration(tbSeconds),
    note: peerSeconds ? times(peerSeconds / tbSeconds) : undefined,
  };
}
