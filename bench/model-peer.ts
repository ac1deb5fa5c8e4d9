import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OXYGEN_LINES_2020 } from '../src/science/physics/gases/oxygen-lines';
import { VAPOUR_LINES_2020 } from '../src/science/physics/gases/vapour-lines';
import { ISOTROPIC_WIND, MW2012_NODES_GHZ, SST_FACTOR } from '../src/science/physics/sea/mw2012-coefficients';
import { OMEGA_AXES, OMEGA_HUNDREDTHS } from '../src/science/physics/sea/mw2012-omega-table';
import { runPeer } from './peer';

const TABLES = {
  oxygenLines: OXYGEN_LINES_2020,
  vapourLines: VAPOUR_LINES_2020,
  nodesGhz: MW2012_NODES_GHZ,
  wind: [ISOTROPIC_WIND.V, ISOTROPIC_WIND.H],
  sstFactor: [SST_FACTOR.V, SST_FACTOR.H],
  omega: [OMEGA_HUNDREDTHS.V, OMEGA_HUNDREDTHS.H],
};

/** Runs a peer that needs the model, handing it the published coefficients beside its job. */
export function runModelPeer<Answer>(script: string, job: object): Answer | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'tiepoint-peer-'));
  try {
    writeFileSync(
      join(folder, 'job.json'),
      JSON.stringify({ ...job, tables: TABLES, omegaAxes: OMEGA_AXES }),
    );
    return runPeer(script, [join(folder, 'job.json')]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
