import { DAY_MS } from '../../src/science/numerics/durations';
import { seededRandom } from '../../src/science/numerics/random';
import { engine } from '../support/engine';
import { tableFile } from './records';

const CHANNELS = [18.7, 36.5].flatMap((ghz) =>
  (['V', 'H'] as const).map((pol) => ({ ghz, pol, eiaDeg: 53 })),
);
const PIXELS = 240;

export const FIRST_DAY_MS = Date.UTC(2020, 0, 1);

/** One file for each sensor, of the same Pacific pixels at one hour of a day. `offsetsK` are added to its Tb. */
export async function meeting(day: number, hour: number, offsetsK: Record<string, number>): Promise<File[]> {
  const random = seededRandom(24 * day + hour);
  const along = (low: number, high: number, cycles: number): number[] =>
    Array.from({ length: PIXELS }, (_, at) => low + ((high - low) * (1 + Math.sin((cycles * at) / 40))) / 2);
  const scenes = {
    sstC: along(18, 22, 1),
    windMs: along(5, 8, 2),
    vapourMm: along(20, 28, 3),
    cloudMm: along(0, 0.03, 4),
  };
  const { tb } = await engine.simulate({ channels: CHANNELS, scenes });
  return Object.entries(offsetsK).map(([sensor, offsetK]) => {
    const rows = scenes.sstC.map((sstC, at) => ({
      time: new Date(FIRST_DAY_MS + (day + hour / 24) * DAY_MS + 1000 * at).toISOString(),
      ...{ lat: -40 + at / 8 + 0.01, lon: -120.5, eia: 53 },
      ...{
        sst_k: sstC + 273.15,
        wind_ms: scenes.windMs[at],
        vapour_mm: scenes.vapourMm[at],
        cloud_mm: scenes.cloudMm[at],
      },
      ...Object.fromEntries(
        CHANNELS.map(({ ghz, pol }, channel) => [
          `tb_${ghz}${pol}`,
          random.normal(tb[channel][at] + offsetK, 0.3),
        ]),
      ),
    }));
    return tableFile(sensor, rows);
  });
}
