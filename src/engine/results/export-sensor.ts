import * as v from 'valibot';
import { swathToArrow } from '../../formats/writers/swath-arrow';
import { swathToCsv } from '../../formats/writers/swath-csv';
import { SENSOR_LABEL } from '../../science/calibration/settings';
import { TiepointError } from '../../science/errors';
import { keyIn } from '../../science/options/schema';
import type { SwathBlock } from '../../science/swath/swath';
import { allLookAzimuths } from '../../science/swath/viewing';
import { argument, defineCall, type Context } from '../call';
import { sensorBlocks, sensorFiles } from '../files/sensor-files';

const SENSOR_WRITERS = { csv: swathToCsv, arrow: swathToArrow };

export type SensorFormat = keyof typeof SENSOR_WRITERS;

/** A table has no column for the spacecraft, so the directions that follow from it are written out. */
function withAzimuths(block: SwathBlock): SwathBlock {
  return block.spacecraft && !block.lookAzimuthDeg
    ? { ...block, lookAzimuthDeg: allLookAzimuths(block) }
    : block;
}

/** Every pixel of a loaded sensor, in a layout that `addFiles` reads again. */
export const exportSensor = defineCall({
  takes: [argument('sensor', SENSOR_LABEL)],
  options: { format: v.optional(keyIn(SENSOR_WRITERS), 'csv') },
  async handle({ sensor, format }, context: Context): Promise<Blob> {
    const parts = sensorBlocks(sensor, context.progress);
    const first = await parts.next();
    if (first.done) throw new TiepointError('unsuitable', `${sensor} has no pixels to save.`);
    async function* blocks(): AsyncGenerator<SwathBlock> {
      yield withAzimuths(first.value.block);
      for await (const { block } of parts) yield withAzimuths(block);
    }
    const isSimulated = (await sensorFiles(sensor)).some(({ swath }) => swath.sensor.simulated);
    return SENSOR_WRITERS[format](sensor, first.value.channels, blocks(), isSimulated);
  },
});
