import { perPixel } from '../../formats/writers/swath-columns';
import { clearOceanRows } from '../../science/collocation/pixel-screen';
import type { State } from '../../science/methods/random-scenes';
import { filled, takeRows, type Column } from '../../science/numerics/columns';
import { scanAnglesDeg } from '../../science/orbits/scan';
import type { ResolvedModel } from '../../science/physics/model';
import type { Scenes } from '../../science/physics/scenes';
import { seesSea } from '../../science/sensors/bands';
import { retrieveState } from '../../science/state/retrieval';
import { STATE_VARIABLES } from '../../science/state/retrieval/variables';
import type { SwathBlock } from '../../science/swath/swath';
import { sampleLoadedAncillary } from './sample-ancillary';
import { sensorBlocks } from './sensor-files';

/** The state at some pixels, from the file's columns or else from ancillary fields. NaN where neither has it. */
export async function knownScenes(block: SwathBlock, rows: Column): Promise<State & Scenes> {
  const [timeMs, latDeg, lonDeg] = [
    perPixel(block, (scan) => block.scanTimeMs[scan]),
    block.latDeg,
    block.lonDeg,
  ].map((column) => takeRows(column, rows));
  const [sstC, windMs, vapourMm, cloudMm] = STATE_VARIABLES.map((variable) => {
    const own = block.fields[variable];
    return own ? takeRows(own, rows) : filled(rows.length, NaN);
  });
  const state = { sstC, windMs, vapourMm, cloudMm };
  if (Object.values(state).some((column) => column.some(Number.isNaN))) {
    const { values } = await sampleLoadedAncillary({ timeMs, latDeg, lonDeg });
    for (const variable of STATE_VARIABLES) {
      state[variable] = state[variable].map((own, row) =>
        Number.isNaN(own) ? (values[variable]?.[row] ?? NaN) : own,
      );
    }
  }
  return { ...state, latDeg, month: timeMs.map((ms) => new Date(ms).getUTCMonth() + 1) };
}

/** A sensor's rain-free ocean pixels, block by block. What is not known of their state is fitted to their Tb. */
export async function* oceanScenes(
  label: string,
  model: ResolvedModel,
  progress: (fraction: number) => void,
): AsyncGenerator<Scenes> {
  for await (const { record, channels, block } of sensorBlocks(label, progress)) {
    const rows = clearOceanRows(channels, block, record.swath.sensor.instrument);
    if (rows.length === 0) continue;
    const used = [...channels.keys()].filter((at) => seesSea(channels[at]));
    yield retrieveState({
      channels: used.map((at) => {
        const eiaDeg = takeRows(block.eiaDeg[at], rows);
        return { ...channels[at], eiaDeg, scanDeg: scanAnglesDeg(channels[at], eiaDeg) };
      }),
      tbK: used.map((at) => takeRows(block.tbK[at], rows)),
      known: await knownScenes(block, rows),
      model,
    }).scenes;
  }
}
