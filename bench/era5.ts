import { statSync } from 'node:fs';
import { join } from 'node:path';
import { CAMPAIGN_DEFAULTS } from '../src/science/simulator/campaign';
import { addFiles, inBrowser } from './browser';
import { calibrate, medianRound, ROUNDS } from './campaign';
import { FOLDER, makeInputs } from './make-inputs';
import { hasPeers, runPeer } from './peer';
import { duration, gigabytes, times, type Row } from './row';

/** The orbits and the analysis are dropped together on an empty page. */
function measure(paths: string[]): Promise<{ seconds: number; addingSeconds: number }> {
  return inBrowser(async ({ page }) => {
    const addingSeconds = await addFiles(page, paths);
    const { run, seconds } = await calibrate(page, { reference: 'TMI', target: 'AMSR-E' });
    if (!run.inputs.some(({ role }) => role === 'ancillary')) throw new Error('The analysis was not used.');
    return { seconds: addingSeconds + seconds, addingSeconds };
  });
}

/** The peer writes the file, so there is no row without it. */
export async function* era5Rows(): AsyncIterable<Row> {
  if (!hasPeers) return;
  const inputs = await makeInputs();
  const path = join(FOLDER, 'era5-levels.nc');
  const [ours, peers] = [[] as Awaited<ReturnType<typeof measure>>[], [] as { seconds: number }[]];
  for (let round = 0; round < ROUNDS; round++) {
    peers.push(runPeer('era5.py', [path, CAMPAIGN_DEFAULTS.start]) as { seconds: number });
    ours.push(await measure([path, ...inputs.TMI, ...inputs['AMSR-E']]));
  }
  const [{ seconds, addingSeconds }, peer] = [medianRound(ours), medianRound(peers)];
  yield {
    work: `Six hours of two sensors with global ERA5 on 37 levels (${gigabytes(statSync(path).size)}), from files to result`,
    ours: `${duration(seconds)}, of which ${duration(addingSeconds)} to add the files`,
    peer: `${duration(peer.seconds)} for netCDF4 to read it`,
    note: `${times(seconds / peer.seconds)} that read`,
  };
}
