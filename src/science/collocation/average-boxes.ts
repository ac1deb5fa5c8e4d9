import { RADIANS_PER_DEGREE, wrapLongitude } from '../numerics/degrees';
import { gather } from '../numerics/tables';
import { angleShiftDeg, channelSpec, findInstrument } from '../sensors/catalogue';
import type { NamedChannel } from '../sensors/channel';
import { PIXEL_FIELDS } from '../swath/swath';
import { columnOf, meanOf, spreadOf, type BoxSums } from './box-sums';
import { CLOSE_FRACTIONS, type BoxChannel, type Boxes, type BoxSide, type Side } from './boxes';
import { numberCrossings } from './overpasses';
import type { PairedSensor, PairedSensors } from './usable-pairs';

/** A channel that is missing in much of a box saw another scene than the rest, so it gives no mean there. */
const LEAST_SHARE_OF_PAIRS = 0.5;

function averageChannel(
  sums: BoxSums,
  side: Side,
  channel: NamedChannel,
  instrument?: string,
  givenEiaDeg?: number,
): BoxChannel {
  const name = `${side}.${channel.name}`;
  const spec = channelSpec(instrument, channel);
  // Each usable pair has a reference pixel of its own.
  const [counts, usable] = [columnOf(sums, `count:${name}`), columnOf(sums, 'sum:reference.pixels')];
  const [eiaDeg, timeMs] = [meanOf(sums, `${name}.eiaDeg`), meanOf(sums, `${side}.timeMs`)];
  const known = findInstrument(instrument ?? '');
  const nominalDeg = (box: number): number =>
    givenEiaDeg ?? (spec.eiaDeg ?? NaN) + angleShiftDeg(known, timeMs[box]);
  return {
    ...channel,
    noiseK: spec.noiseK,
    tbK: meanOf(sums, name).map((tbK, box) =>
      counts[box] >= LEAST_SHARE_OF_PAIRS * usable[box] ? tbK : NaN,
    ),
    stdK: spreadOf(sums, name),
    eiaDeg: eiaDeg.map((deg, box) => (Number.isNaN(deg) ? nominalDeg(box) : deg)),
    nominalAngleShare:
      eiaDeg.filter((deg, box) => Number.isNaN(deg) && counts[box] > 0).length /
        counts.filter((count) => count > 0).length || 0,
    closeShiftK: CLOSE_FRACTIONS.map((_, level) =>
      meanOf(sums, `${name}.close${level}`, `sum:close${level}`),
    ),
  };
}

function meanDirectionDeg(sums: BoxSums, name: string): Float64Array {
  const cosines = columnOf(sums, `sum:${name}.cosine`);
  return columnOf(sums, `sum:${name}.sine`).map(
    (sine, box) => (Math.atan2(sine, cosines[box]) / RADIANS_PER_DEGREE + 360) % 360,
  );
}

function averageSide(
  sums: BoxSums,
  side: Side,
  { sensor, channels }: PairedSensor,
  givenEiaDeg?: number,
): BoxSide {
  const given = PIXEL_FIELDS.filter((field) => `sum:${side}.${field}` in sums);
  return {
    sensor,
    channels: channels.map((channel) => averageChannel(sums, side, channel, sensor.instrument, givenEiaDeg)),
    timeMs: meanOf(sums, `${side}.timeMs`),
    ascending: meanOf(sums, `${side}.ascending`).map(Math.round),
    scanPosition: meanOf(sums, `${side}.scanPosition`),
    lookAzimuthDeg: meanDirectionDeg(sums, `${side}.lookAzimuthDeg`),
    orbitPhaseDeg: meanDirectionDeg(sums, `${side}.orbitPhaseDeg`),
    betaDeg: meanOf(sums, `${side}.betaDeg`),
    fields: Object.fromEntries(given.map((field) => [field, meanOf(sums, `${side}.${field}`)])),
    rowId: columnOf(sums, `min:${side}.rowId`),
    flags: columnOf(sums, `bits:${side}.flags`),
    minPolarisationK: columnOf(sums, `min:${side}.polarisationK`),
    minScatteringK: columnOf(sums, `min:${side}.scatteringK`),
    maxRainMmh: columnOf(sums, `max:${side}.rainMmh`),
    pixels: columnOf(sums, `sum:${side}.pixels`),
  };
}

/** Sorts `sums` by time, in place, and averages them. `eiaDeg` gives angles by sensor label for files with none. */
export function averageBoxes(
  sums: BoxSums,
  sensors: PairedSensors,
  eiaDeg: Record<string, number> = {},
): Boxes {
  const [timeMs, cell] = [meanOf(sums, 'reference.timeMs'), columnOf(sums, 'min:cell')];
  const order = Uint32Array.from(cell.keys()).sort((a, b) => timeMs[a] - timeMs[b] || cell[a] - cell[b]);
  for (const name of Object.keys(sums)) sums[name] = gather(sums[name], order);

  const given = new Map(Object.entries(eiaDeg));
  const reference = averageSide(
    sums,
    'reference',
    sensors.reference,
    given.get(sensors.reference.sensor.label),
  );
  const target = averageSide(sums, 'target', sensors.target, given.get(sensors.target.sensor.label));
  return {
    length: order.length,
    latDeg: meanOf(sums, 'latDeg'),
    lonDeg: meanOf(sums, 'lonDeg').map(wrapLongitude),
    southDeg: columnOf(sums, 'min:southDeg'),
    northDeg: columnOf(sums, 'max:northDeg'),
    westDeg: columnOf(sums, 'min:westDeg'),
    eastDeg: columnOf(sums, 'max:eastDeg'),
    crossing: numberCrossings(reference.timeMs, target.timeMs),
    pairs: columnOf(sums, 'count:latDeg'),
    distanceKm: meanOf(sums, 'distanceKm'),
    closePairs: CLOSE_FRACTIONS.map((_, level) => columnOf(sums, `sum:close${level}`)),
    reference,
    target,
  };
}
