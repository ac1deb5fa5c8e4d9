// Runs the suites named on the command line: quick, slow or both. Every check runs, whatever failed before it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import pMap from 'p-map';

type Suite = 'quick' | 'slow';
type Checks = Record<string, string>;

interface Outcome {
  name: string;
  command: string;
  passed: boolean;
  seconds: number;
}

/** The stages run in turn. Within one, two checks run at a time, the longest first, so that no core stands idle. */
const STAGES: Record<Suite, Checks[]> = {
  quick: [
    {
      'Browser tests': 'npm run test:browser',
      'Unit tests': 'npm run test:unit',
      ESLint: 'npm run lint:code',
      Types: 'npm run types',
      Formatting: 'npm run lint:format',
    },
  ],
  // The tests of installing build anew, and would rewrite generated files under the unit tests.
  slow: [
    { 'Slow unit tests': 'npm run test:slow:unit' },
    { 'Slow browser tests': 'npm run test:slow:browser' },
  ],
};

/** Only one check shows its output as it runs. Any other holds it until it ends. */
async function check(name: string, command: string, live: boolean): Promise<Outcome> {
  const startMs = Date.now();
  const heading = `\n── ${name}: ${command}\n`;
  if (live) process.stdout.write(heading);
  const child = spawn(command, {
    shell: true,
    stdio: live ? 'inherit' : 'pipe',
    env: { ...process.env, npm_config_loglevel: 'error' },
  });
  let held = heading;
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => (held += text));
  const [status] = await once(child, 'close');
  if (!live) process.stdout.write(held);
  return { name, command, passed: status === 0, seconds: Math.round((Date.now() - startMs) / 1000) };
}

const suites = process.argv.slice(2) as Suite[];
if (suites.length === 0 || suites.some((suite) => !(suite in STAGES))) {
  throw new Error('Name the suites to run: quick, slow or both.');
}

const outcomes = [await check('Build', 'npm run build', true)];
if (outcomes[0].passed) {
  for (const stage of suites.flatMap((suite) => STAGES[suite])) {
    const run = ([name, command]: [string, string], at: number): Promise<Outcome> =>
      check(name, command, at === 0);
    outcomes.push(...(await pMap(Object.entries(stage), run, { concurrency: 2 })));
  }
}

console.log('\n── Summary');
for (const { name, command, passed, seconds } of outcomes) {
  const line = `${passed ? 'passed' : 'FAILED'}  ${name.padEnd(20)}${String(seconds).padStart(4)} s`;
  console.log(passed ? line : `${line}   Run it alone with: ${command}`);
}
process.exitCode = outcomes.every(({ passed }) => passed) ? 0 : 1;
