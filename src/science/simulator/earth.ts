import { isNearLand } from '../collocation/land-mask';
import { unitVector } from '../numerics/sphere';
import type { ResolvedModel } from '../physics/model';
import type { Channel, Scenes } from '../physics/scenes';
import { simulateOutputs } from '../physics/simulate';
import { coldSpaceK } from '../physics/temperature';
import { PixelFlag, type SwathBlock, type SwathGeometry } from '../swath/swath';
import { emissivityOf, landCover, SEA_ICE, type Cover } from './surface';
import type { WeatherField } from './weather';

/** The model has no rain, so a stand-in gives the screens something to find: more liquid, and ice aloft over land. */
const RAIN_LIQUID_MM_PER_MMH = 0.3;
const RAIN_COOLING_K_PER_MMH_AT_37 = 2;

type StateName = 'sstC' | 'windMs' | 'vapourMm' | 'cloudMm' | 'rainMmh';

/** What lies below each pixel. */
export interface Earth {
  state: Record<StateName, Float32Array>;
  flags: SwathBlock['flags'];
  /** The pixels that are not all open water, and how much of each is covered. */
  covered: { pixel: number; cover: Cover; share: number }[];
  latDeg: Float32Array;
  month: Float32Array;
}

export function earthBelow(
  { scanTimeMs, scanStart, latDeg, lonDeg }: SwathGeometry,
  weather: WeatherField,
): Earth {
  const column = (): Float32Array => new Float32Array(latDeg.length);
  const state = {
    sstC: column(),
    windMs: column(),
    vapourMm: column(),
    cloudMm: column(),
    rainMmh: column(),
  };
  const earth: Earth = { state, flags: new Uint8Array(latDeg.length), covered: [], latDeg, month: column() };
  scanTimeMs.forEach((timeMs, scan) => {
    earth.month.fill(new Date(timeMs).getUTCMonth() + 1, scanStart[scan], scanStart[scan + 1]);
    for (let pixel = scanStart[scan]; pixel < scanStart[scan + 1]; pixel++) {
      const here = weather(unitVector(latDeg[pixel], lonDeg[pixel]), timeMs);
      state.sstC[pixel] = here.sstC;
      state.windMs[pixel] = here.windMs;
      state.vapourMm[pixel] = here.vapourMm;
      state.cloudMm[pixel] = here.cloudMm + RAIN_LIQUID_MM_PER_MMH * here.rainMmh;
      state.rainMmh[pixel] = here.rainMmh;
      if (isNearLand(latDeg[pixel], lonDeg[pixel], 0)) {
        const cover = landCover(latDeg[pixel], lonDeg[pixel], timeMs, here.sstC);
        state.vapourMm[pixel] *= cover.vapourShare;
        earth.flags[pixel] = PixelFlag.land;
        earth.covered.push({ pixel, cover, share: 1 });
      } else if (here.iceFraction > 0) {
        earth.flags[pixel] = PixelFlag.ice;
        earth.covered.push({ pixel, cover: SEA_ICE, share: here.iceFraction });
      }
    }
  });
  return earth;
}

/** The Tb that reaches the antenna, as [channel][pixel]. Land and ice reflect like a mirror. */
export function earthTbK(
  channels: Channel[],
  earth: Earth,
  model: ResolvedModel,
  details: Partial<Scenes> = {},
): Float32Array[] {
  const { rainMmh, ...state } = earth.state;
  const airTempK = new Float32Array(rainMmh.length).fill(NaN);
  for (const { pixel, cover } of earth.covered) if (cover !== SEA_ICE) airTempK[pixel] = cover.temperatureK;
  const scenes = { ...state, airTempK, latDeg: earth.latDeg, month: earth.month, ...details };
  const { tb, tau, tUp, tDown } = simulateOutputs(
    { channels, scenes, model },
    ['tb', 'tau', 'tUp', 'tDown'],
    (length) => new Float32Array(length),
  );
  channels.forEach(({ ghz, pol }, c) => {
    const [coldK, coolingK] = [coldSpaceK(ghz), RAIN_COOLING_K_PER_MMH_AT_37 * (ghz / 37) ** 1.5];
    for (const { pixel, cover, share } of earth.covered) {
      const skyK = tDown[c][pixel] + tau[c][pixel] * coldK;
      const surfaceK = skyK + emissivityOf(cover, ghz, pol) * (cover.temperatureK - skyK);
      const coveredK = tUp[c][pixel] + tau[c][pixel] * surfaceK - coolingK * rainMmh[pixel];
      tb[c][pixel] += share * (coveredK - tb[c][pixel]);
    }
  });
  return tb;
}
