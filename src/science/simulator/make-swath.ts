import { seededRandom } from '../numerics/random';
import { toLatLon } from '../numerics/sphere';
import { resolveModel, type ResolvedModel } from '../physics/model';
import { seenAt } from '../physics/seen-at';
import type { Channel } from '../physics/scenes';
import type { SwathBlock, SwathInfo } from '../swath/swath';
import type { CampaignOptions } from './campaign';
import { earthBelow, earthTbK } from './earth';
import { planGranules, scanPositions, scanTimesMs, type Granule } from './granules';
import { circularOrbit } from '../orbits/orbit';
import { noiseK, reportedTbK } from './radiometer';
import { resolveCampaign, type ResolvedCampaign } from './resolve-campaign';
import { acrossScan, scanFrame } from '../orbits/scan';
import { channelsOf, type SimulatedSensor } from './sensor';
import { otherWorld } from './other-world';
import { incidenceDeg, nominalDegAt, pointingErrorDeg, scanViewing } from './viewing';
import { weatherField } from './weather';

export interface SimulatedSwath {
  name: string;
  info: SwathInfo;
  block: SwathBlock;
}

type Geometry = Omit<SwathBlock, 'flags' | 'tbK' | 'eiaDeg' | 'fields'> &
  Required<Pick<SwathBlock, 'spacecraft'>>;

/** `tag` keeps one campaign's files from being calibrated together with another's. */
export function simulatedLabel({ name }: SimulatedSensor, tag: string): string {
  return `${name} simulated ${tag}`.trim();
}

export function granuleName(campaign: ResolvedCampaign, { sensor, orbit }: Granule, tag: string): string {
  return `${simulatedLabel(campaign.sensors[sensor], tag)} orbit ${orbit}`.replace(/[\s/\\]+/g, '-');
}

function placePixels(sensor: SimulatedSensor, scanTimeMs: Float64Array, positions: number[]): Geometry {
  const scanner = { orbit: circularOrbit(sensor.orbit), scan: sensor.scan };
  const perScan = (): Float32Array => new Float32Array(scanTimeMs.length);
  const perPixel = (): Float32Array => new Float32Array(scanTimeMs.length * positions.length);
  const geometry = {
    scanTimeMs,
    scanStart: Uint32Array.from({ length: scanTimeMs.length + 1 }, (_, scan) => scan * positions.length),
    ascending: perScan(),
    spacecraft: { latDeg: perScan(), lonDeg: perScan() },
    latDeg: perPixel(),
    lonDeg: perPixel(),
    scanPosition: perPixel(),
  };
  scanTimeMs.forEach((timeMs, scan) => {
    const frame = scanFrame(scanner, timeMs);
    geometry.ascending[scan] = Number(frame.ascending);
    geometry.spacecraft.latDeg[scan] = frame.latDeg;
    geometry.spacecraft.lonDeg[scan] = frame.lonDeg;
    positions.forEach((position, at) => {
      const pixel = scan * positions.length + at;
      const { latDeg, lonDeg } = toLatLon(frame.look(sensor.scan.arcDeg * acrossScan(sensor.scan, position)));
      geometry.latDeg[pixel] = latDeg;
      geometry.lonDeg[pixel] = lonDeg;
      geometry.scanPosition[pixel] = position;
    });
  });
  return geometry;
}

/** For each pixel, the angle that the file reports and the true one. */
function anglesOf(sensor: SimulatedSensor, eiaDeg: number, geometry: Geometry): [Float32Array, Float32Array] {
  const { spacecraft, scanStart, scanPosition } = geometry;
  const nominalsDeg = Array.from({ length: sensor.scan.pixels }, (_, at) => nominalDegAt(sensor, eiaDeg, at));
  const errorsDeg = nominalsDeg.map((deg, at) => pointingErrorDeg(sensor, deg, at));
  const reported = new Float32Array(scanPosition.length);
  spacecraft.latDeg.forEach((latDeg, scan) => {
    for (let pixel = scanStart[scan]; pixel < scanStart[scan + 1]; pixel++)
      reported[pixel] = incidenceDeg(nominalsDeg[scanPosition[pixel]], sensor.orbit.altitudeKm, latDeg);
  });
  return [reported, reported.map((deg, pixel) => Math.abs(deg + errorsDeg[scanPosition[pixel]]))];
}

/** For each receiver, the angle that the file reports and the channel as it truly looks. */
function lookAngles(
  sensor: SimulatedSensor,
  geometry: Geometry,
): { reported: Float32Array[]; actual: Channel[] } {
  const nominals = [...new Set(sensor.receivers.map(({ eiaDeg }) => eiaDeg))];
  const distinct = nominals.map((eiaDeg) => anglesOf(sensor, eiaDeg, geometry));
  const angles = sensor.receivers.map(({ eiaDeg }) => distinct[nominals.indexOf(eiaDeg)]);
  return {
    reported: angles.map(([reported]) => reported),
    actual: channelsOf(sensor).map((channel, c) => seenAt(channel, angles[c][1])),
  };
}

/** Turns the scene's Tb into what the instrument reports, in place. */
function measure(
  campaign: ResolvedCampaign,
  granule: Granule,
  geometry: Geometry,
  tbK: Float32Array[],
): void {
  const { receivers, faults, noiseScale, scan: conical, orbit: elements } = campaign.sensors[granule.sensor];
  const orbit = circularOrbit(elements);
  const random = seededRandom(
    seededRandom(campaign.seed).index(2 ** 30) + 8 * granule.orbit + granule.sensor,
  );
  geometry.scanTimeMs.forEach((timeMs, scan) => {
    const viewing = { ...scanViewing(orbit, timeMs, campaign.startMs), acrossScan: 0 };
    for (let pixel = geometry.scanStart[scan]; pixel < geometry.scanStart[scan + 1]; pixel++) {
      viewing.acrossScan = acrossScan(conical, geometry.scanPosition[pixel]);
      for (let c = 0; c < receivers.length; c++) {
        const sceneK = tbK[c][pixel];
        const meanK = reportedTbK(sceneK, receivers[c].name, faults, viewing);
        tbK[c][pixel] = random.normal(meanK, noiseScale * noiseK(receivers[c], sceneK));
      }
    }
  });
}

export function makeSwath(
  campaign: ResolvedCampaign,
  granule: Granule,
  model: ResolvedModel,
  tag = '',
): SimulatedSwath {
  const sensor = campaign.sensors[granule.sensor];
  const geometry = placePixels(
    sensor,
    scanTimesMs(campaign, granule),
    scanPositions(campaign, granule.sensor),
  );
  const { reported, actual } = lookAngles(sensor, geometry);
  const earth = earthBelow(geometry, weatherField(campaign.seed));
  const world = campaign.otherWorld ? otherWorld(campaign.seed, geometry, earth, model) : undefined;
  const tbK = world?.tbK(actual) ?? earthTbK(actual, earth, model);
  measure(campaign, granule, geometry, tbK);
  const channels = channelsOf(sensor);
  const unknown = { fields: {}, flags: new Uint8Array(earth.flags.length) };
  const state = world ? { ...unknown, fields: world.analysis } : { fields: earth.state, flags: earth.flags };
  return {
    name: granuleName(campaign, granule, tag),
    info: {
      sensor: { label: simulatedLabel(sensor, tag), instrument: sensor.instrument, simulated: true },
      grids: [{ name: 'S1', channels, scanCount: geometry.scanTimeMs.length }],
      orbit: granule.orbit,
      hasAngles: true,
    },
    block: {
      ...geometry,
      ...(campaign.withState ? state : unknown),
      tbK,
      eiaDeg: reported,
      ...(world && { lookAzimuthDeg: world.lookAzimuthDeg }),
    },
  };
}

/** A whole campaign in memory, as [sensor][orbit]. */
export function makeCampaign(options: CampaignOptions): SimulatedSwath[][] {
  const campaign = resolveCampaign(options);
  const [granules, model] = [planGranules(campaign), resolveModel(campaign.model)];
  return campaign.sensors.map((_, index) =>
    granules.filter(({ sensor }) => sensor === index).map((granule) => makeSwath(campaign, granule, model)),
  );
}
