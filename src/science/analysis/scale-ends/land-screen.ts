import type { Boxes, BoxSide } from '../../collocation/boxes';
import { isNearLand } from '../../collocation/land-mask';
import type { ScreenSettings } from '../../collocation/screen-settings';
import { SCREENING_BELOW_GHZ } from '../../collocation/usable-pairs';
import { wrapLongitude } from '../../numerics/degrees';
import { median } from '../../numerics/moments';
import { seesSea } from '../../sensors/bands';
import { PixelFlag } from '../../swath/swath';
import type { LandScreens, LandVerdict } from './land-options';

/** About the reach of the widest footprint beyond its pixel. */
const INLAND_DEG = 0.3;
/** Snow and firn scatter by themselves, so Tb shows rain only over a surface at least this warm. */
const THAWED_K = 265;

function isInland({ southDeg, northDeg, westDeg, eastDeg }: Boxes, box: number): boolean {
  const across = (low: number, high: number): number[] =>
    [0, 0.25, 0.5, 0.75, 1].map((share) => low - INLAND_DEG + share * (high - low + 2 * INLAND_DEG));
  return across(southDeg[box], northDeg[box]).every((latDeg) =>
    across(westDeg[box], eastDeg[box]).every((lonDeg) => isNearLand(latDeg, wrapLongitude(lonDeg), 0)),
  );
}

/** Ice aloft cools high frequencies more than low. Against the region's median, a sensor's own bias cancels. */
function scatteringTest({ channels }: BoxSide, limitK: number): (box: number) => boolean {
  const vertical = channels
    .filter(({ ghz, pol }) => pol === 'V' && ghz > 10 && seesSea({ ghz }))
    .sort((a, b) => a.ghz - b.ghz);
  const low = vertical.findLast(({ ghz }) => ghz < 20) ?? vertical.at(0);
  const tests = vertical
    .filter(({ ghz }) => low && ghz > Math.max(30, low.ghz))
    .map(({ ghz, tbK }) => {
      const coolingK = tbK.map((highK, box) => (low?.tbK[box] ?? NaN) - highK);
      return { coolingK, mostK: median(coolingK) + (limitK * ghz) / 37 };
    });
  const isThawed = median(low?.tbK ?? []) > THAWED_K;
  return (box) => isThawed && tests.some(({ coolingK, mostK }) => coolingK[box] > mostK);
}

/** V − H at a frequency, or NaN where the sensor lacks either. */
export function polarisationK({ channels }: BoxSide, ghz: number, box: number): number {
  const [v, h] = ['V', 'H'].map((pol) =>
    channels.find((channel) => channel.ghz === ghz && channel.pol === pol),
  );
  return v && h ? v.tbK[box] - h.tbK[box] : NaN;
}

/** `boxes` are those of one region. */
export function screenLand(
  boxes: Boxes,
  screens: LandScreens,
  { minPixels, maxRainMmh }: ScreenSettings,
): LandVerdict[] {
  const sides = [boxes.reference, boxes.target];
  const scatters = sides.map((side) => scatteringTest(side, screens.maxScatteringK));
  const screening = ({ channels }: BoxSide): BoxSide['channels'] =>
    channels.filter(({ ghz }) => ghz < SCREENING_BELOW_GHZ);
  return Array.from({ length: boxes.length }, (_, box): LandVerdict => {
    if (!isInland(boxes, box)) return 'water';
    if (sides.some(({ pixels }) => pixels[box] < minPixels)) return 'few';
    const isFlagged = sides.some(
      (side) => side.flags[box] & PixelFlag.rain || side.maxRainMmh[box] > maxRainMmh,
    );
    if (isFlagged || scatters.some((test) => test(box))) return 'rain';
    if (sides.flatMap(screening).some(({ stdK }) => stdK[box] > screens.maxSpreadK)) return 'uneven';
    const isPolarised = screening(boxes.reference).some(
      ({ ghz }) => polarisationK(boxes.reference, ghz, box) > screens.maxPolarisationK,
    );
    return isPolarised ? 'polarised' : 'kept';
  });
}
