import { execFile } from 'node:child_process';
import { mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import Papa from 'papaparse';
import { timed } from './browser';
import { AGREEMENT_K, CHAIN, medianRound, ROUNDS, type PeerResult } from './campaign';
import { INPUT_HOURS, makeInputs, shiftedCopies } from './make-inputs';
import { watchMemory } from './memory';
import { runModelPeer } from './model-peer';
import { requireAgreement } from './peer';
import { duration, gigabytes, times, type Row } from './row';

const SETS_PER_DAY = 24 / INPUT_HOURS;
const [SHORT_DAYS, LONG_DAYS] = [30, 90];

interface Bias {
  channel: string;
  n: number;
  delta_k: number;
}

async function* inFolder(rows: (folder: string) => AsyncIterable<Row>): AsyncIterable<Row> {
  const folder = await mkdtemp(join(tmpdir(), 'tiepoint-bench-'));
  try {
    yield* rows(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** By the clock on the wall, from starting Node to its end. */
async function runCommand(folder: string, args: string[]): Promise<{ seconds: number; biases: Bias[] }> {
  const out = join(folder, 'results');
  const { seconds } = await timed(() =>
    promisify(execFile)(process.execPath, ['bin/tiepoint.js', 'run', '--out', out, ...args]),
  );
  const csv = await readFile(join(out, 'biases.csv'), 'utf8');
  return {
    seconds,
    biases: Papa.parse<Bias>(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data,
  };
}

async function bytesUnder(folder: string): Promise<number> {
  let bytes = 0;
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (entry.isFile()) bytes += (await stat(join(entry.parentPath, entry.name))).size;
  }
  return bytes;
}

async function* sixHours(folder: string): AsyncIterable<Row> {
  const files = Object.values(await makeInputs());
  const settings = join(folder, 'settings.json');
  await writeFile(settings, JSON.stringify(CHAIN));
  const [ours, peers] = [[] as Awaited<ReturnType<typeof runCommand>>[], [] as PeerResult[]];
  // In turn, so that a slow spell of the machine falls on both.
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(await runCommand(folder, ['--settings', settings, ...files.flat()]));
    const { seconds, value } = await timed(async () => runModelPeer<PeerResult>('chain.py', { files }));
    if (value) peers.push({ ...value, seconds });
  }
  const { seconds, biases } = medianRound(ours);
  const row = { work: 'Six hours by `tiepoint run`, with start-up and all outputs', ours: duration(seconds) };
  if (peers.length === 0) return yield row;
  const peer = medianRound(peers);
  const worstK = Math.max(...biases.map(({ channel, delta_k }) => Math.abs(delta_k - peer.deltaK[channel])));
  requireAgreement('The biases', worstK, AGREEMENT_K);
  yield {
    ...row,
    peer: `${duration(peer.seconds)}, with its imports`,
    note: `${times(peer.seconds / seconds)} as fast; biases agree to ${worstK.toFixed(2)} K`,
  };
}

/** Only this week's and last week's orbits are on disk. The thirtieth day ends a week early. */
async function* weekByWeek(folder: string): AsyncIterable<Row> {
  const inputs = await makeInputs();
  const workspace = join(folder, 'workspace');
  const total = { seconds: 0, peakBytes: 0, files: 0, inputBytes: 0 };
  let [day, lastWeek, shortPeakBytes] = [0, '', NaN];
  for (const days of [SHORT_DAYS, LONG_DAYS]) {
    let last;
    while (day < days) {
      const [week, endDay] = [await mkdtemp(join(folder, 'week-')), Math.min(days, day + 7)];
      for (let set = day * SETS_PER_DAY; set < endDay * SETS_PER_DAY; set++)
        total.files += (await shiftedCopies([...inputs.TMI, ...inputs['AMSR-E']], set, week)).length;
      total.inputBytes += await bytesUnder(week);
      const stopWatching = watchMemory(workspace);
      last = await runCommand(folder, ['--reference', 'TMI', '--workspace', workspace, week]);
      const peakBytes = stopWatching();
      console.error(`To day ${endDay}: ${duration(last.seconds)}, ${gigabytes(peakBytes)}`);
      total.peakBytes = Math.max(total.peakBytes, peakBytes);
      total.seconds += last.seconds;
      if (lastWeek) await rm(lastWeek, { recursive: true });
      [day, lastWeek] = [endDay, week];
    }
    yield {
      work: `${days} days of two sensors by \`tiepoint run\`, a week at a time`,
      ours: `${duration(total.seconds)}, ${gigabytes(total.peakBytes)}`,
      note: [
        ...(days === LONG_DAYS
          ? [`${times(total.peakBytes / shortPeakBytes)} the memory of ${SHORT_DAYS} days`]
          : []),
        `${total.files} files of ${gigabytes(total.inputBytes)}`,
        `a workspace of ${gigabytes(await bytesUnder(workspace))}`,
        `${last?.biases[0].n} boxes kept`,
      ].join('; '),
    };
    shortPeakBytes = total.peakBytes;
  }
}

export const commandRows = (): AsyncIterable<Row> => inFolder(sixHours);
export const seasonRows = (): AsyncIterable<Row> => inFolder(weekByWeek);
