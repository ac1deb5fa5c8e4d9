import * as v from 'valibot';
import { TiepointError } from '../../science/errors';
import { oneOf } from '../../science/options/schema';
import type { CampaignOptions } from '../../science/simulator/campaign';
import type { ExampleName } from '../../science/simulator/examples';
import { CAMPAIGN_OPTIONS } from '../../science/simulator/resolve-campaign';
import type { FileReport } from '../../store/file-record';
import { defineCall } from '../call';
import type { Director } from '../director';

/** At up to 300 bytes a row, well within the 4 GB of a zip. */
const MAX_EXPORTED_PIXELS = 10e6;

export interface SimulatedCampaign {
  /** The labels to calibrate, in the order of the sensors given. */
  sensors: string[];
  pixels: number;
  files: FileReport[];
}

async function addCampaign(
  options: CampaignOptions | ExampleName,
  director: Director,
): Promise<SimulatedCampaign> {
  const { campaign, tag, labels, pixels, files } = await director.run('planGranuleFiles', options);
  const reports = await director.each(
    files,
    async ({ granule, existing }, ofFile) =>
      existing ?? ofFile.run('storeGranule', { campaign, tag, granule, label: labels[granule.sensor] }),
  );
  return { sensors: labels, pixels, files: reports };
}

/** Adds four simulated sensors with known offsets, for a day or through a year. A second call adds nothing. */
export const loadExample = defineCall({
  options: { span: v.optional(oneOf(['day', 'year']), 'day') },
  handle: async ({ span }, director: Director): Promise<FileReport[]> =>
    (await addCampaign(span === 'day' ? 'example' : span, director)).files,
});

/** Simulates a campaign and adds its orbits as files. The same options always give the same files. */
export const simulateCampaign = defineCall({ options: CAMPAIGN_OPTIONS, handle: addCampaign });

/** The same campaign as a zip with one CSV for each orbit, which `addFiles` reads. Nothing is stored. */
export const exportCampaign = defineCall({
  options: CAMPAIGN_OPTIONS,
  async handle(options, director: Director): Promise<Blob> {
    const { campaign, tag, files, pixels } = await director.run('planGranuleFiles', options);
    if (pixels > MAX_EXPORTED_PIXELS) {
      throw new TiepointError(
        'too-large',
        `One zip holds at most ${MAX_EXPORTED_PIXELS / 1e6} million pixels. Shorten or thin the campaign.`,
      );
    }
    const jobs = files.map(({ granule }) => ({ campaign, tag, granule }));
    const tables = await director.part(0, 0.9, 'Simulating').spread('granuleCsv', jobs);
    return director.part(0.9, 1, 'Packing').run('zipFiles', tables);
  },
});
