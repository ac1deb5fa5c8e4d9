import { parseArgs } from 'node:util';
import { WrongCall } from './wrong-call';

export const USAGE = `Usage: tiepoint run [--reference LABEL] [--target LABEL]... [--settings FILE]
                    [--workspace DIR] [--zip FILE] --out DIR PATH...
       tiepoint run --example --out DIR

Calibrates the files and folders at PATH in a headless browser, on this machine only.
A PATH may also be a workspace zip, a tuning, saved mappings or sensor definitions.

  --out DIR          gets biases.csv, tiepoints.csv and files.csv, and for each target
                     a netCDF correction, a report and its settings
  --reference LABEL  the sensor to agree with (default: the one that the page ranks first)
  --target LABEL     a sensor to calibrate; may be repeated (default: every other sensor)
  --settings FILE    a settings file, as the page saves it
  --workspace DIR    keeps match-ups between calls, so that only new files are read
  --zip FILE         also writes the workspace as a zip, for the page or a later call
  --period PERIOD    of the netCDF correction: day, week or month (default: month)
  --workers N        1 to 8 (default: one for each core)
  --example          uses simulated orbits, and needs no files

TIEPOINT_CHROMIUM names the browser, if it is not on PATH or in its usual place.
Status: 0 success; 1 a calibration failed; 2 a wrong call or a missing path.`;

const PERIODS = ['day', 'week', 'month'] as const;

export interface Flags {
  paths: string[];
  out: string;
  reference?: string;
  targets: string[];
  settings?: string;
  workspace?: string;
  zip?: string;
  period: (typeof PERIODS)[number];
  workers?: string;
  example: boolean;
}

const TEXT = { type: 'string' } as const;
const CONFIG = {
  allowPositionals: true,
  options: {
    out: TEXT,
    reference: TEXT,
    target: { ...TEXT, multiple: true },
    settings: TEXT,
    workspace: TEXT,
    zip: TEXT,
    period: TEXT,
    workers: TEXT,
    example: { type: 'boolean' },
    help: { type: 'boolean', short: 'h' },
  },
} as const;

const misused = (message: string): WrongCall => new WrongCall(`${message}\n\n${USAGE}`);

function parsed(args: string[]): ReturnType<typeof parseArgs<typeof CONFIG>> {
  try {
    return parseArgs({ ...CONFIG, args });
  } catch (error) {
    throw misused((error as Error).message);
  }
}

/** Undefined if help is asked for. */
export function readFlags(args: string[]): Flags | undefined {
  const { values, positionals: paths } = parsed(args);
  const { help, out, target: targets = [], example = false, period: asked = 'month', ...rest } = values;
  if (help) return undefined;
  // An unset shell variable must not come to mean the current folder.
  if ([...Object.values(values).flat(), ...paths].includes('')) throw misused('An argument is empty.');
  if (!out) throw misused('Name a folder for the results with --out.');
  if (example && paths.length > 0) throw misused('--example takes no files.');
  if (!example && paths.length === 0 && !rest.workspace)
    throw misused('Name the files or folders to calibrate, or try --example.');
  const period = PERIODS.find((name) => name === asked);
  if (!period) throw misused(`--period must be one of ${PERIODS.join(', ')}, not "${asked}".`);
  if (rest.workers && !/^[1-8]$/.test(rest.workers))
    throw misused(`--workers must be a whole number from 1 to 8, not "${rest.workers}".`);
  if (rest.reference && targets.includes(rest.reference))
    throw misused(`${rest.reference} cannot be both the reference and a target.`);
  return { ...rest, paths, out, targets, period, example };
}
