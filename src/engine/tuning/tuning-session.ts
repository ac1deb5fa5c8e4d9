import { TiepointError } from '../../science/errors';
import { rowsWhere, type Column } from '../../science/numerics/columns';
import { recentValues } from '../../science/numerics/recent-values';
import type { ResolvedModel } from '../../science/physics/model';
import type { TuningPixels } from '../../science/physics/tuning/pixels';
import { buildResponse, residualsK, type Response } from '../../science/physics/tuning/response';
import { NO_CORRECTIONS } from '../../science/physics/tuning/tuning';
import { seesSea } from '../../science/sensors/bands';
import type { SensorIdentity } from '../../science/sensors/channel';
import { retrieveState } from '../../science/state/retrieval';
import { allChannels } from '../../science/swath/grids';
import { listFiles } from '../../store/records';
import { ancillaryFiles, filesOfSensor, identityOf, readingsOf } from '../../store/sensor-list';
import { storedTableCache } from '../../store/table-cache';
import { readTuningPixels, STATE_COLUMNS } from './tuning-pixels';

/** A sensor's pixels and the untuned model's answer to them: all that a fit or a slider needs. */
export interface TuningSession {
  sensor: SensorIdentity;
  pixels: TuningPixels;
  response: Response;
  /** Observed minus simulated with no tuning, [channel][pixel]. */
  untunedK: Column[];
  warnings: string[];
}

/** Where cloud is not known it is fitted to the pixel's own Tb, the rest of the state being held. */
function withCloud(pixels: TuningPixels, model: ResolvedModel): { pixels: TuningPixels; warnings: string[] } {
  const { channels, tbK, scenes } = pixels;
  const unknown = rowsWhere(scenes.cloudMm.length, (row) => Number.isNaN(scenes.cloudMm[row])).length;
  if (unknown === 0) return { pixels, warnings: [] };
  const { cloudMm } = retrieveState({ channels, tbK, known: scenes, model }).state;
  const warning = `Cloud is unknown at ${unknown} pixels, so it is fitted to their Tb. It then hides part of the model's error.`;
  return { pixels: { ...pixels, scenes: { ...scenes, cloudMm } }, warnings: [warning] };
}

/** One is up to 100 MB. */
const remembered = recentValues<Promise<TuningSession>>(1);

/** Kept in the worker while the sensor, the files and the model stay the same. The pixels are also stored. */
export async function tuningSession(
  label: string,
  untuned: ResolvedModel,
  progress: (fraction: number) => void,
): Promise<TuningSession> {
  const files = await listFiles();
  const records = filesOfSensor(files, label);
  const sensor = identityOf(records);
  const sources = [...records, ...ancillaryFiles(files)];
  const inputs = ['tuning pixels', sensor, readingsOf(sources)];
  return remembered(JSON.stringify([inputs, untuned]), async () => {
    const table = await storedTableCache(inputs, () =>
      readTuningPixels(sensor.label, (done) => progress(0.6 * done)),
    );
    const named = allChannels(records.map(({ swath }) => swath)).filter(
      (channel) => seesSea(channel) && !channel.scanAltitudeKm,
    );
    const hasAngle = ({ name }: { name: string }): boolean => table[`eia ${name}`].some(Number.isFinite);
    const channels = named
      .filter(hasAngle)
      .map((channel) => ({ ...channel, eiaDeg: table[`eia ${channel.name}`] }));
    if (channels.length === 0) {
      throw new TiepointError(
        'unsuitable',
        `${sensor.label} has no channel that sees the sea at a known angle. Give its table an eia column.`,
      );
    }
    const scenes = Object.fromEntries(
      STATE_COLUMNS.map((name) => [name, table[name]]),
    ) as unknown as TuningPixels['scenes'];
    const { pixels, warnings } = withCloud(
      { channels, tbK: channels.map(({ name }) => table[`tb ${name}`]), scenes },
      untuned,
    );
    const lacking = named
      .filter((channel) => !hasAngle(channel))
      .map(({ name }) => `${name} is left out, since its incidence angle is unknown.`);
    const response = buildResponse(pixels, untuned, (done) => progress(0.6 + 0.4 * done));
    const untunedK = residualsK(pixels, response, NO_CORRECTIONS);
    return { sensor, pixels, response, untunedK, warnings: [...lacking, ...warnings, ...response.warnings] };
  });
}
