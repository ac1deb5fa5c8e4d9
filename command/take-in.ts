import { toCsv } from '../src/formats/writers/csv';
import type { FileReport } from '../src/store/file-record';
import type { HeadlessPage } from './headless-page';
import { isFile, isWorkspaceZip, type Inputs } from './input-paths';
import type { Progress } from './progress';

/** Handed to the page at once. */
const PATHS_PER_CALL = 512;
/** The rest are in files.csv. */
const MAX_LISTED = 20;
/** A store that ends with the call may keep so much of what it has read, which spares a table its second parse. */
const SCRATCH_BYTES = 5e8;

export interface FileOutcome {
  path: string;
  /** `known` was taken in by an earlier call, and not read again. */
  status: FileReport['status'] | 'known';
  sensor?: string;
  message?: string;
}

const ANSWER_REMEDY =
  'To answer, open one such file on the page, export its entry under Saved mappings, and give that JSON file as a PATH.';

function outcomesOf(path: string, report?: FileReport): FileOutcome[] {
  if (!report) return [{ path, status: 'known' }];
  return (report.members ?? [report]).map(({ name, status, sensor, message, question, warnings }) => ({
    path: report.members ? path + name.slice(report.name.length) : path,
    status,
    sensor,
    message: [message, question && ANSWER_REMEDY, ...warnings].filter(Boolean).join(' '),
  }));
}

async function link(
  page: HeadlessPage,
  paths: string[],
  progress: Progress,
  { step, knownOnly = false }: { step: string; knownOnly?: boolean },
): Promise<FileOutcome[]> {
  const outcomes: FileOutcome[] = [];
  for (let from = 0; from < paths.length; from += PATHS_PER_CALL) {
    const batch = paths.slice(from, from + PATHS_PER_CALL);
    page.onProgress = (fraction) => progress.show(step, (from + fraction * batch.length) / paths.length);
    page.onProgress(0);
    // A file may have gone since the folder was listed.
    const present = new Set(batch.filter(isFile));
    const reports = await page.linkFiles([...present], knownOnly);
    outcomes.push(...[...present].flatMap((path, at) => outcomesOf(path, reports[at])));
    for (const path of batch)
      if (!present.has(path)) outcomes.push({ path, status: 'refused', message: 'It no longer exists.' });
  }
  return outcomes;
}

/** Adds what is new, and lets the page read whatever else the workspace knows, from where it lies. */
export async function takeIn(
  page: HeadlessPage,
  { files, faults }: Inputs,
  progress: Progress,
  isThrownAway: boolean,
): Promise<FileOutcome[]> {
  const zips = new Set(files.filter(isWorkspaceZip));
  // Mappings and sensor definitions decide how the orbits are read, so they go first.
  const answers = new Set(files.filter((path) => /\.json$/i.test(path)));
  const rest = files.filter((path) => !zips.has(path) && !answers.has(path));

  // The pixels in a zip have no original here, so they alone are stored.
  if (zips.size > 0) await page.call('setStorageBudget', Number.MAX_SAFE_INTEGER);
  const ofZips: FileOutcome[] = [];
  // One at a time, since each is unpacked in memory.
  for (const zip of zips) ofZips.push(...(await link(page, [zip], progress, { step: `Joining ${zip}` })));
  await page.call('setStorageBudget', isThrownAway ? SCRATCH_BYTES : 0);
  const ofAnswers = await link(page, [...answers], progress, { step: 'Reading files' });
  const ofRest = await link(page, rest, progress, { step: 'Reading files' });

  const given = new Set(files);
  const earlier = (await page.call('linkedPaths')).filter((path) => !given.has(path));
  await link(page, earlier, progress, { step: 'Finding earlier files', knownOnly: true });
  return [
    ...ofZips,
    ...ofAnswers,
    ...ofRest,
    ...faults.map((fault) => ({ ...fault, status: 'refused' as const })),
  ];
}

export function describeIntake(outcomes: FileOutcome[]): string {
  const having = (...statuses: FileOutcome['status'][]): FileOutcome[] =>
    outcomes.filter(({ status }) => statuses.includes(status));
  const unused = having('refused', 'empty');
  return [
    ...unused.slice(0, MAX_LISTED).map(({ path, message }) => `Not used: ${path}: ${message}`),
    ...(unused.length > MAX_LISTED
      ? [`Not used: ${unused.length - MAX_LISTED} more, which files.csv lists.`]
      : []),
    `Files: ${having('ok').length} new, ${having('known').length} skipped as already taken in, ` +
      `${having('duplicate').length} duplicate, ${unused.length} not used.`,
  ].join('\n');
}

export function intakeCsv(outcomes: FileOutcome[]): string {
  return toCsv(
    ['path', 'status', 'sensor', 'message'],
    outcomes.map(({ path, status, sensor, message }) => [path, status, sensor, message]),
  );
}
