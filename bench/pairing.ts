import { openAsBlob } from 'node:fs';
import { findNearest, pointsOf } from '../src/science/collocation/nearest';
import { findMeetings, trackOf, type Track } from '../src/science/collocation/track';
import { MINUTE_MS } from '../src/science/numerics/durations';
import { openFile } from '../src/formats/readers/open-file';
import { mainGrid } from '../src/science/swath/grids';
import { sliceScans } from '../src/science/swath/in-memory';
import type { SwathBlock } from '../src/science/swath/swath';
import { addFiles, inBrowser } from './browser';
import { makeInputs } from './make-inputs';
import { requireAgreement, runPeer } from './peer';
import { duration, times, type Row } from './row';

const TOLERANCE = { maxKm: 25, maxMinutes: 15 };
const REPEATS = 7;

async function readOrbit(path: string): Promise<{ block: SwathBlock; track: Track }> {
  const opened = await openFile(await openAsBlob(path), path, {});
  if (opened.kind !== 'swath') throw new Error(`${path} is no swath.`);
  const grid = mainGrid(opened.source.info);
  const block = await opened.source.block(grid, { start: 0, end: opened.source.info.grids[grid].scanCount });
  return { block, track: trackOf(block) };
}

/** The page's own search on positions in memory, as the peer has them. The best of several rounds, like the peer's. */
async function search(paths: string[]): Promise<{ seconds: number; pairs: number; checksum: number }> {
  const [reference, target] = await Promise.all(paths.map(readOrbit));
  const result = { seconds: Infinity, pairs: 0, checksum: 0 };
  for (let round = 0; round < REPEATS; round++) {
    const startMs = performance.now();
    const found = findMeetings(reference.track, target.track, TOLERANCE).map((meeting) => {
      const [queries, points] = [
        sliceScans(reference.block, meeting.reference),
        sliceScans(target.block, meeting.target),
      ].map(pointsOf);
      return findNearest(queries, points, TOLERANCE.maxKm, TOLERANCE.maxMinutes * MINUTE_MS);
    });
    result.seconds = Math.min(result.seconds, (performance.now() - startMs) / 1000);
    const distancesKm = found.flatMap(({ partner, distanceKm }) => [
      ...distanceKm.filter((_, pixel) => partner[pixel] >= 0),
    ]);
    [result.pairs, result.checksum] = [distancesKm.length, distancesKm.reduce((sum, km) => sum + km, 0)];
  }
  return result;
}

export async function* pairingRows(): AsyncIterable<Row> {
  const inputs = await makeInputs();
  const paths = [inputs['AMSR-E'][0], inputs.TMI[0]];
  const ours = await search(paths);
  const inPage = await inBrowser(async ({ page }) => {
    await addFiles(page, paths);
    return page.evaluate(() => window.tiepoint.match({ reference: 'AMSR-E', target: 'TMI' }));
  });
  requireAgreement("The search's pairs and the page's", Math.abs(inPage.pairs - ours.pairs), 0);
  const peer = runPeer<typeof ours>('pairing.py', [...paths, String(REPEATS)], { OMP_NUM_THREADS: '1' });
  if (peer) {
    requireAgreement('The counts of pairs', Math.abs(ours.pairs - peer.pairs), 0);
    requireAgreement('The sums of their distances', Math.abs(ours.checksum / peer.checksum - 1), 1e-6);
  }
  yield {
    work: 'Pairing two whole orbits, one core',
    ours: duration(ours.seconds),
    peer: peer && duration(peer.seconds),
    note: peer && `${times(peer.seconds / ours.seconds)} as fast; the same ${ours.pairs} pairs`,
  };
}
