import { takeRows } from '../../numerics/columns';
import { RADIANS_PER_DEGREE } from '../../numerics/degrees';
import { median, quantile } from '../../numerics/moments';
import { channelSpec, findInstrument } from '../../sensors/catalogue';
import { seaPixels } from './polarisation';
import { LEAST_PIXELS, roughSstC, type Doubt, type PixelSample, type SampledChannel } from './sample';

/** Altitude and attitude move a conical scanner's angle by about a degree. */
const CATALOGUE_SLACK_DEG = 2;
/** `impliedAngleDeg` knows neither the wind nor the air's temperature. */
const MODEL_SLACK_DEG = 8;
/** No cross-track scanner reaches this, while its elevation is mostly above it. */
const WIDEST_SCAN_DEG = 70;

/**
 * The angle at which a calm sea is as polarised as these pixels. The atmosphere cancels in (T − H)/(T − V), which is
 * the ratio of the reflectivities. For a conductor those are R^cos θ and R^(1/cos θ), with R that at nadir.
 */
export function impliedAngleDeg(sample: PixelSample): number {
  const { pair, rows } = seaPixels(sample);
  if (!pair || rows.length < LEAST_PIXELS) return NaN;
  const [v, h] = pair;
  const ratio = median(
    Array.from(rows, (row) => {
      const surfaceK = roughSstC(sample, row) + 273.15;
      return (surfaceK - h.tbK[row]) / (surfaceK - v.tbK[row]);
    }),
  );
  const nadirReflectivity = 0.66 - 0.0033 * v.ghz;
  const secantLessCosine = -Math.log(ratio) / Math.log(nadirReflectivity);
  return Math.acos((Math.hypot(secantLessCosine, 2) - secantLessCosine) / 2) / RADIANS_PER_DEGREE;
}

interface Mismatch {
  channel: SampledChannel;
  givenDeg: number;
  expectedDeg: number;
}

function describe(found: Mismatch[], slackDeg: number, authority: string): Doubt[] {
  const off = found.filter(({ givenDeg, expectedDeg }) => Math.abs(givenDeg - expectedDeg) > slackDeg);
  if (off.length === 0) return [];
  const [{ givenDeg, expectedDeg }] = off;
  const channels = off.map(({ channel }) => channel.name);
  const isElevation = off.every((one) => Math.abs(90 - one.givenDeg - one.expectedDeg) <= slackDeg);
  const text =
    `The incidence angle of ${channels.join(', ')} is ${givenDeg.toFixed(1)}°, but ${authority} ${expectedDeg.toFixed(1)}°. ` +
    (isElevation
      ? 'It looks like the elevation, which is 90° less the incidence.'
      : 'Each degree moves V by about 2 K.');
  return [{ kind: isElevation ? 'elevation' : 'angle', text, channels }];
}

function crossTrackDoubts(channels: SampledChannel[]): Doubt[] {
  const wide = channels
    .filter(({ eiaDeg }) => quantile(eiaDeg, 0.9) > WIDEST_SCAN_DEG)
    .map(({ name }) => name);
  const text = `The incidence angles of ${wide.join(', ')} pass ${WIDEST_SCAN_DEG}°, beyond the end of any scan. They look like elevations, which are 90° less the incidence.`;
  return wide.length > 0 ? [{ kind: 'elevation', text, channels: wide }] : [];
}

/** Checks the angles against the catalogue or the sensor's definition, or else against the Tb themselves. */
export function angleDoubts(sample: PixelSample): Doubt[] {
  const { instrument, channels, timeMs } = sample;
  if (findInstrument(instrument ?? '')?.crossTrack || channels.some(({ scanAltitudeKm }) => scanAltitudeKm))
    return crossTrackDoubts(channels);
  const listed = channels.flatMap((channel) => {
    const expectedDeg = channelSpec(instrument, channel, timeMs[0]).eiaDeg;
    return expectedDeg === undefined ? [] : { channel, givenDeg: median(channel.eiaDeg), expectedDeg };
  });
  if (listed.length > 0)
    return describe(listed, CATALOGUE_SLACK_DEG, `that of ${instrument ?? 'the defined sensor'} is`);
  const { pair, rows } = seaPixels(sample);
  if (!pair) return [];
  const givenDeg = median(takeRows(pair[0].eiaDeg, rows));
  const found = { channel: pair[0], givenDeg, expectedDeg: impliedAngleDeg(sample) };
  return describe([found], MODEL_SLACK_DEG, 'the sea in these pixels is polarised as at about');
}
