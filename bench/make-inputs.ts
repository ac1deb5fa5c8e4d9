import { existsSync } from 'node:fs';
import { copyFile, mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { swathToCsv } from '../src/formats/writers/swath-csv';
import { HOUR_MS } from '../src/science/numerics/durations';
import { resolveModel } from '../src/science/physics/model';
import { EXAMPLE_OFFSETS_K, type SensorDesign } from '../src/science/simulator/campaign';
import { AMSR_OFFSETS_K } from '../src/science/simulator/examples';
import { planGranules } from '../src/science/simulator/granules';
import { granuleName, makeSwath, type SimulatedSwath } from '../src/science/simulator/make-swath';
import { resolveCampaign } from '../src/science/simulator/resolve-campaign';
import { shiftPps, writePps, type PpsLayout } from './pps-file';
import { rounded } from './rounded';

export const FOLDER = fileURLToPath(new URL('inputs', import.meta.url));
export const INPUT_HOURS = 6;

export type InputSensor = 'WindSat' | 'TMI' | 'AMSR-E';

/** Added to each channel's Tb, so the ΔTb against WindSat has the other sign. */
export const OFFSETS_K = {
  TMI: EXAMPLE_OFFSETS_K,
  'AMSR-E': AMSR_OFFSETS_K,
};

const LAYOUTS: Partial<Record<InputSensor, PpsLayout>> = {
  TMI: {
    instrument: 'TMI',
    satellite: 'TRMM',
    groups: [
      ['10.65V', '10.65H'],
      ['19.35V', '19.35H', '21.3V', '37V', '37H'],
    ],
  },
  'AMSR-E': {
    instrument: 'AMSRE',
    satellite: 'AQUA',
    groups: [10.65, 18.7, 23.8, 36.5].map((ghz) => [`${ghz}V`, `${ghz}H`]),
  },
};

/** Every orbit starts at its southernmost point, as granules do. */
const orbit = { phaseDeg: 270 };

function withOffsets(name: keyof typeof OFFSETS_K): SensorDesign {
  const offsetsK = OFFSETS_K[name];
  const channels = Object.keys(offsetsK).map((id) => ({ ghz: parseFloat(id), pol: id.at(-1) as 'V' | 'H' }));
  return { name, orbit, channels, faults: { offsetsK } };
}

/** A file is either whole or absent, so an interrupted run can go on. */
async function writeOnce(path: string, write: (draft: string) => Promise<void>): Promise<string> {
  if (existsSync(path)) return path;
  await write(`${path}.part`);
  await rename(`${path}.part`, path);
  return path;
}

async function writeCsv(path: string, { info, block }: SimulatedSwath): Promise<void> {
  const short = { ...block, tbK: block.tbK.map((tbK) => rounded(tbK, 10)) };
  const text = await swathToCsv(info.sensor.label, info.grids[0].channels, [short]);
  await writeFile(path, await promisify(gzip)(await text.arrayBuffer()));
}

/** The paths of six hours of three sensors, one file for each orbit. Files already there are kept. */
export async function makeInputs(): Promise<Record<InputSensor, string[]>> {
  const sensors = [{ name: 'WindSat', orbit }, withOffsets('TMI'), withOffsets('AMSR-E')];
  const campaign = resolveCampaign({ sensors, days: INPUT_HOURS / 24, keep: 'all' });
  const paths: Record<InputSensor, string[]> = { WindSat: [], TMI: [], 'AMSR-E': [] };
  await mkdir(FOLDER, { recursive: true });
  for (const granule of planGranules(campaign)) {
    const sensor = sensors[granule.sensor].name as InputSensor;
    const layout = LAYOUTS[sensor];
    const path = join(FOLDER, granuleName(campaign, granule, '') + (layout ? '.HDF5' : '.csv.gz'));
    const write = (draft: string): Promise<void> => {
      const swath = makeSwath(campaign, granule, resolveModel());
      return layout ? writePps(draft, swath, layout) : writeCsv(draft, swath);
    };
    paths[sensor].push(await writeOnce(path, write));
  }
  return paths;
}

/** A shift of whole hours changes only the date and hour, which are overwritten in place. */
async function shiftCsv(from: string, to: string, shiftMs: number): Promise<void> {
  const text = await promisify(gunzip)(await readFile(from));
  const width = 'YYYY-MM-DDTHH'.length;
  let [hour, shifted] = ['', ''];
  for (let line = text.indexOf(0x0a) + 1; line < text.length; line = text.indexOf(0x0a, line) + 1) {
    const at = text.indexOf(0x2c, line) + 1;
    const found = text.toString('latin1', at, at + width);
    if (found !== hour)
      [hour, shifted] = [found, new Date(Date.parse(`${found}:00Z`) + shiftMs).toISOString()];
    text.write(shifted, at, width, 'latin1');
  }
  await writeFile(to, await promisify(gzip)(text, { level: 1 }));
}

/** Copies of the files in `folder`, later by `set` times six hours. */
export function shiftedCopies(paths: string[], set: number, folder: string): Promise<string[]> {
  const shiftMs = set * INPUT_HOURS * HOUR_MS;
  const copy = (path: string): Promise<string> =>
    writeOnce(join(folder, `set-${set}-${basename(path)}`), async (draft) => {
      if (path.endsWith('.gz')) return shiftCsv(path, draft, shiftMs);
      await copyFile(path, draft);
      await shiftPps(draft, shiftMs);
    });
  return Promise.all(paths.map(copy));
}

/** The files themselves and later copies, `times` sets in all, each set six hours after the last. */
export async function repeatInputs(paths: string[], times: number): Promise<string[]> {
  const all = [...paths];
  for (let set = 1; set < times; set++) all.push(...(await shiftedCopies(paths, set, FOLDER)));
  return all;
}
