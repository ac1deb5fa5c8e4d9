import { sharedPaths, sharedText } from '../support/shared';
import { addFiles } from './fixtures';

export const campaignPaths = (...instruments) =>
  sharedPaths('campaign', new RegExp(`\\.(${instruments.join('|')})\\.`));

export const truthK = (instrument) => JSON.parse(sharedText('campaign', 'truth.json')).delta_k[instrument];

export const WINDSAT_TO_TMI = { reference: 'WindSat', target: 'TMI' };

export const calibrate = (page, options = WINDSAT_TO_TMI) =>
  page.evaluate((chosen) => window.tiepoint.calibrate(chosen), options);

/** Adds the simulated WindSat and TMI orbits, and calibrates them with the default settings. */
export async function calibrateCampaign(page) {
  await addFiles(page, campaignPaths('WindSat', 'TMI'));
  return calibrate(page);
}

/** What must be the same in two runs of the same data. */
export const numbersOf = ({ pairs, boxes, kept, channels }) => ({ pairs, boxes, kept, channels });
