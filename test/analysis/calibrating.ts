import { basename } from 'node:path';
import { addSwath } from '../../src/engine/files/ingest';
import { makeCampaign } from '../../src/science/simulator/make-swath';
import { inMemorySwath } from '../../src/science/swath/in-memory';
import { addFile, engine } from '../support/engine';
import { sharedFile, sharedPaths } from '../support/shared';

export const { calibrate } = engine;

/** Resolves with the labels of WindSat, TMI and AMSR-E. */
export async function addSharedCampaign() {
  const labels = [];
  for (const instrument of ['WindSat', 'TMI', 'AMSRE']) {
    let report;
    for (const path of sharedPaths('campaign', new RegExp(`\\.${instrument}\\.`))) {
      report = await addFile(sharedFile('campaign', basename(path)), {});
    }
    labels.push(report.sensor);
  }
  return labels;
}

let campaigns = 0;

/** Resolves with the sensors' labels, which no other campaign shares. */
export async function addSimulated(options) {
  const tag = ++campaigns;
  const labels = options.sensors.map(({ name }) => `${name} ${tag}`);
  for (const [index, swaths] of makeCampaign({ scanStep: 2, pixelStep: 2, ...options }).entries()) {
    for (const { name, info, block } of swaths) {
      await addSwath(
        name,
        inMemorySwath({ ...info, sensor: { ...info.sensor, label: labels[index] } }, [block]),
      );
    }
  }
  return labels;
}

export const usable = (run) => run.channels.filter(({ n }) => n > 0);

const channelsAt = (...frequenciesGhz) =>
  frequenciesGhz.flatMap((ghz) => ['V', 'H'].map((pol) => ({ ghz, pol })));

/** The channels of ../shared/campaign. */
export const CHANNELS = {
  TMI: [...channelsAt(10.65, 19.35), { ghz: 21.3, pol: 'V' }, ...channelsAt(37)],
  'AMSR-E': channelsAt(10.65, 18.7, 23.8, 36.5),
};

export const isNearVapourLine = ({ ghz }) => ghz > 21 && ghz < 24;
