import type { Page } from '@playwright/test';
import type { Run } from '../src/science/calibration/run';
import type { CalibrateOptions } from '../src/science/calibration/settings';
import { median } from '../src/science/numerics/moments';
import { addFiles, inBrowser, timed, watchMainThread } from './browser';
import { INPUT_HOURS, makeInputs, repeatInputs } from './make-inputs';
import { watchMemory } from './memory';
import { runModelPeer } from './model-peer';
import { requireAgreement } from './peer';
import { duration, gigabytes, times, type Row } from './row';

export const CHAIN = { reference: 'WindSat', via: 'TMI', target: 'AMSR-E' };
/** The peer fits the state with a plainer prior, and screens land more coarsely. */
export const AGREEMENT_K = 0.2;
export const ROUNDS = Number(process.env.TIEPOINT_ROUNDS ?? 5);

export interface PeerResult {
  seconds: number;
  peakBytes: number;
  pairs: number[];
  deltaK: Record<string, number>;
}

/** Timed in the page, as the peer is timed in its own process. */
export const calibrate = (page: Page, options: CalibrateOptions): Promise<{ run: Run; seconds: number }> =>
  page.evaluate(async (chosen) => {
    const startMs = performance.now();
    const run = await window.tiepoint.calibrate(chosen);
    return { run, seconds: (performance.now() - startMs) / 1000 };
  }, options);

interface Measured {
  seconds: number;
  run: Run;
  peakBytes: number;
  storedBytes: number;
  longestTaskMs: number;
  changeSeconds: Record<string, number>;
}

async function timeChanges(
  page: Page,
  options: CalibrateOptions,
  run: Run,
): Promise<Measured['changeSeconds']> {
  const changes = {
    'box screen': () => calibrate(page, { ...options, screens: { maxSpreadVK: 1.5 } }),
    'pixel screen': () => calibrate(page, { ...options, screens: { useBounds: false } }),
    method: () => calibrate(page, { ...options, method: 'regression' }),
    filter: () =>
      page.evaluate(
        ({ id, channels }) =>
          window.tiepoint.breakdown(id, {
            channel: channels[0].name,
            by: 'latitude',
            filters: { wind: [0, 8] },
          }),
        run,
      ),
  };
  const seconds: Measured['changeSeconds'] = {};
  for (const [name, change] of Object.entries(changes))
    seconds[name] = (await timed<unknown>(change)).seconds;
  return seconds;
}

function changesRow(rounds: Measured[]): Row {
  const parts = Object.keys(rounds[0].changeSeconds).map(
    (name) => `${name} ${duration(median(rounds.map(({ changeSeconds }) => changeSeconds[name])))}`,
  );
  return { work: 'A change to that run', ours: parts.join(', ') };
}

/** Sampling memory slows the browser by about 4 %, which a round that is timed against the peer is spared. */
function measure(paths: string[], options: CalibrateOptions, samplesMemory = true): Promise<Measured> {
  return inBrowser(async ({ page, profile }) => {
    const stopWatching = samplesMemory ? watchMemory(profile) : (): number => NaN;
    const longestTask = await watchMainThread(page);
    const addingSeconds = await addFiles(page, paths);
    const { seconds, run } = await calibrate(page, options);
    const { totalBytes: storedBytes = NaN } = await page.evaluate(() => window.tiepoint.storage());
    const measured = {
      seconds: addingSeconds + seconds,
      run,
      storedBytes,
      peakBytes: stopWatching(),
      longestTaskMs: await longestTask(),
    };
    return { ...measured, changeSeconds: await timeChanges(page, options, run) };
  });
}

function compare({ run }: Measured, peer: PeerResult): string {
  run.legs.forEach(({ pairs }, leg) =>
    requireAgreement('The counts of pairs', Math.abs(pairs - peer.pairs[leg]), 1e-4 * pairs),
  );
  const worstK = Math.max(...run.channels.map(({ name, deltaK }) => Math.abs(deltaK - peer.deltaK[name])));
  requireAgreement('The biases', worstK, AGREEMENT_K);
  return `biases agree to ${worstK.toFixed(2)} K`;
}

export const medianRound = <Round extends { seconds: number }>(rounds: Round[]): Round =>
  rounds.toSorted((a, b) => a.seconds - b.seconds)[Math.floor(rounds.length / 2)];

const mainThread = ({ longestTaskMs }: Measured): string =>
  longestTaskMs ? duration(longestTaskMs / 1000) : 'under 50 ms';

export async function* chainRows(): AsyncIterable<Row> {
  const inputs = await makeInputs();
  const paths = Object.values(inputs).flat();
  const [ours, peers]: [Measured[], PeerResult[]] = [[], []];
  // In turn, so that a slow spell of the machine falls on both.
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(await measure(paths, CHAIN, false));
    const answer = runModelPeer<PeerResult>('chain.py', { files: Object.values(inputs) });
    if (answer) peers.push(answer);
  }
  const once = medianRound(ours);
  const { peakBytes } = await measure(paths, CHAIN);
  const peer = peers.length > 0 ? medianRound(peers) : undefined;
  yield {
    work: 'Six hours of three sensors, from files to the chained result',
    ours: `${duration(once.seconds)}, ${gigabytes(peakBytes)}`,
    peer: peer && `${duration(peer.seconds)}, ${gigabytes(peer.peakBytes)}`,
    note: peer && `${times(peer.seconds / once.seconds)} as fast; ${compare(once, peer)}`,
  };
  yield changesRow(ours);
  const tenfold = await measure(await repeatInputs(paths, 10), CHAIN);
  yield {
    work: 'Ten times those orbits',
    ours: `${duration(tenfold.seconds)}, ${gigabytes(tenfold.peakBytes)}`,
    note: `${times(tenfold.seconds / once.seconds)} the time`,
  };
  yield changesRow([tenfold]);
  yield {
    work: 'Longest task on the main thread',
    ours: `${mainThread(once)}; ${mainThread(tenfold)} at ten times`,
  };
}

export async function* monthRows(): AsyncIterable<Row> {
  const inputs = await makeInputs();
  const paths = await repeatInputs([...inputs.TMI, ...inputs['AMSR-E']], (30 * 24) / INPUT_HOURS);
  const month = await measure(paths, { reference: 'TMI', target: 'AMSR-E' });
  const { pairs, kept } = month.run;
  yield {
    work: `Thirty days of two sensors, ${paths.length} files`,
    ours: `${duration(month.seconds)}, ${gigabytes(month.peakBytes)}`,
    note: `${gigabytes(month.storedBytes)} stored; ${pairs} pairs, ${kept} boxes kept; longest task ${mainThread(month)}`,
  };
  yield changesRow([month]);
}
