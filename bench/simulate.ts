import type { JSHandle, Page } from '@playwright/test';
import type { Output } from '../src/science/physics/outputs';
import { inBrowser, watchMainThread } from './browser';
import { runModelPeer } from './model-peer';
import { requireAgreement } from './peer';
import { duration, times, type Row } from './row';

/** The first `checked` scenes are also run line by line, here and by the peer. */
const JOB = { frequenciesGhz: [6.8, 10.7, 18.7, 23.8, 37], eiaDeg: 53, count: 1_000_000, checked: 5000 };
const TURNS = 5;
/** Two, so that the peer is not timed only as the first call of a new process. */
const CALLS_PER_TURN = 2;

interface Call {
  seconds: number;
  tb: number[][];
}

interface PageJob {
  checkedScenes: Record<string, number[]>;
  simulate(outputs?: Output[]): Promise<Call>;
  exactTb(): Promise<number[][]>;
}

function prepare(page: Page): Promise<JSHandle<PageJob>> {
  return page.evaluateHandle(async ({ frequenciesGhz, eiaDeg, count, checked }): Promise<PageJob> => {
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
    const some = {
      sstC: head(scenes.sstC),
      windMs: head(scenes.windMs),
      vapourMm: head(scenes.vapourMm),
      cloudMm: head(scenes.cloudMm),
    };
    return {
      checkedScenes: some,
      async simulate(outputs): Promise<Call> {
        const startMs = performance.now();
        const { tb } = await window.tiepoint.simulate({ channels, scenes, outputs });
        return { seconds: (performance.now() - startMs) / 1000, tb: tb.map(head) };
      },
      async exactTb(): Promise<number[][]> {
        const { tb } = await window.tiepoint.simulate({ channels, scenes: some, model: { exact: true } });
        return tb.map(head);
      },
    };
  }, JOB);
}

interface Measured {
  whole: Call[];
  /** Tb is all that the peer returns. */
  tbAlone: Call[];
  peer: Call[];
  exactTb: number[][];
  longestMs: number;
}

/** As text, since handing numbers over one by one is a long task of the benchmark's own. JSON writes NaN as null. */
const fetched = async <T>(handle: JSHandle<T>): Promise<T> =>
  JSON.parse(await handle.evaluate((value) => JSON.stringify(value)), (_, value) => value ?? NaN);

async function measure(page: Page): Promise<Measured> {
  const job = await prepare(page);
  const scenes = await fetched(await job.getProperty('checkedScenes'));
  const longestTask = await watchMainThread(page);
  const simulate = async (outputs?: Output[]): Promise<Call> =>
    fetched(await job.evaluateHandle((prepared, chosen) => prepared.simulate(chosen), outputs));
  const [whole, tbAlone, peer]: Call[][] = [[], [], []];
  // In turn, so that a slow spell of the machine falls on all three.
  for (let turn = 0; turn < TURNS; turn++) {
    for (let call = 0; call < CALLS_PER_TURN; call++) whole.push(await simulate());
    for (let call = 0; call < CALLS_PER_TURN; call++) tbAlone.push(await simulate(['tb']));
    const answer = runModelPeer<Call>('rtm.py', { ...JOB, scenes, rounds: CALLS_PER_TURN });
    if (answer) peer.push(answer);
  }
  const exactTb = await fetched(await job.evaluateHandle((prepared) => prepared.exactTb()));
  return { whole, tbAlone, peer, exactTb, longestMs: await longestTask() };
}

function worstDifference(calls: Call[], exactTb: number[][]): number {
  const worstOf = (column: number[], channel: number): number =>
    Math.max(...column.map((tbK, row) => Math.abs(tbK - exactTb[channel][row])));
  return Math.max(...calls.flatMap(({ tb }) => tb.map(worstOf)));
}

const best = (calls: Call[]): number => Math.min(...calls.map(({ seconds }) => seconds));

export async function* simulateRows(): AsyncGenerator<Row> {
  const { whole, tbAlone, peer, exactTb, longestMs } = await inBrowser(({ page }) => measure(page));
  const tableErrorK = worstDifference([...whole, ...tbAlone], exactTb);
  requireAgreement('Tb from tables and line by line', tableErrorK, 0.05);
  if (peer.length > 0) requireAgreement("Tb line by line and NumPy's", worstDifference(peer, exactTb), 0.005);
  const peerSeconds = peer.length > 0 ? (best(peer) * JOB.count) / JOB.checked : undefined;
  yield {
    work: '`simulate`, 1 million scenes × 10 channels, whole pool',
    ours: `${duration(best(whole))} (first call ${duration(whole[0].seconds)})`,
    peer: peerSeconds ? `${duration(peerSeconds)}, scaled from ${JOB.checked} scenes` : undefined,
    note: [
      ...(peerSeconds ? [times(peerSeconds / best(whole))] : []),
      `within ${tableErrorK.toFixed(3)} K of \`exact\``,
      `longest main-thread task ${longestMs ? `${longestMs} ms` : 'under 50 ms'}`,
    ].join('; '),
  };
  yield {
    work: 'The same for Tb alone, as the peer returns it',
    ours: duration(best(tbAlone)),
    note: peerSeconds ? times(peerSeconds / best(tbAlone)) : undefined,
  };
}
