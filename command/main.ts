/** `tiepoint run`. It has no science of its own: it drives the built page. */

import { constants } from 'node:os';
import { join } from 'node:path';
import { calibrateTargets, removeSupersededRuns } from './calibrate-targets';
import { Drafts, requireWritable } from './drafts';
import { findBrowser, noBrowserMessage } from './find-browser';
import { readFlags, USAGE, type Flags } from './flags';
import { HeadlessPage } from './headless-page';
import { listInputs } from './input-paths';
import { Progress } from './progress';
import { checkSettings, readSettings } from './settings-file';
import { summaryOf } from './summary';
import { describeIntake, intakeCsv, takeIn } from './take-in';
import { openWorkspace, temporaryWorkspace, workspacePaths } from './workspace-folder';
import { writeResults } from './write-results';
import { WrongCall } from './wrong-call';

const Status = { success: 0, failed: 1, wrongCall: 2 };
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Takes something to undo when the command ends, however it ends. */
type AtEnd = (undo: () => unknown) => void;

const print = (text: string): Promise<unknown> =>
  new Promise((written) => process.stdout.write(text, written));

async function run(flags: Flags, site: string, progress: Progress, atEnd: AtEnd): Promise<number> {
  const { out, zip, workspace } = flags;
  const inputs = listInputs(flags.paths, [
    out,
    ...(zip ? [zip] : []),
    ...(workspace ? workspacePaths(workspace) : []),
  ]);
  const file = flags.settings ? readSettings(flags.settings) : undefined;
  const browser = findBrowser();
  if (!browser) throw new WrongCall(noBrowserMessage());
  const folder = workspace ? await openWorkspace(workspace) : temporaryWorkspace();
  atEnd(folder.close);
  [join(out, 'biases.csv'), ...(zip ? [zip] : [])].forEach(requireWritable);
  const drafts = new Drafts();
  atEnd(() => drafts.discard());

  progress.show(`Starting ${browser}`, 0);
  const warn = (text: string): void => progress.say(text);
  const opening = HeadlessPage.open({ browser, site, warn, profile: folder.profile, workers: flags.workers });
  atEnd(async () => (await opening).close());
  const page = await opening;
  if (file) await checkSettings(page, file);

  const outcomes = await takeIn(page, inputs, progress, !workspace && !zip);
  page.onProgress = (fraction) => progress.show('Simulating the example', fraction);
  const example = flags.example ? await page.call('loadExample') : undefined;
  if (!example) progress.say(describeIntake(outcomes));
  const sensors = (await page.call('sensors')).filter(
    ({ label }) => example?.some(({ sensor }) => sensor === label) ?? true,
  );
  const { runs, failures } = await calibrateTargets(page, flags, file?.settings ?? {}, sensors, progress);
  if (workspace || zip) await removeSupersededRuns(page, runs);

  page.onProgress = (fraction) => progress.show('Writing the results', fraction);
  if (zip) await drafts.write(zip, page.download('exportWorkspace', { pixels: 'edges' }));
  await drafts.write(join(out, 'files.csv'), intakeCsv(outcomes));
  await writeResults(page, runs, flags, drafts);
  drafts.publish();
  if (runs.length > 0) progress.say(`The results are in ${out}.`);
  await print(summaryOf(runs));
  failures.forEach(warn);
  return failures.length > 0 ? Status.failed : Status.success;
}

/** Gives the exit status, once the browser has gone. `site` is the folder of the built page. */
export async function main(args: string[], site: string): Promise<number> {
  // A reader that has gone, as after `| head`, is no reason to leave a browser behind.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  const progress = new Progress(process.stderr);
  const undos: (() => unknown)[] = [];
  const stopped = new Promise<number>((resolve) => {
    for (const signal of SIGNALS) process.on(signal, () => resolve(128 + constants.signals[signal]));
  });
  try {
    const flags = readFlags(args);
    if (!flags) return await print(`${USAGE}\n`).then(() => Status.success);
    const status = await Promise.race([stopped, run(flags, site, progress, (undo) => undos.push(undo))]);
    if (status > 128)
      progress.say(`Stopped.${flags.workspace ? ' The workspace keeps every finished step.' : ''}`);
    return status;
  } catch (error) {
    progress.say((error as Error).message);
    return error instanceof WrongCall ? Status.wrongCall : Status.failed;
  } finally {
    // Whatever the work still opens meanwhile joins the list.
    for (let undo = undos.pop(); undo; undo = undos.pop()) await Promise.allSettled([(async () => undo())()]);
    progress.clear();
  }
}
