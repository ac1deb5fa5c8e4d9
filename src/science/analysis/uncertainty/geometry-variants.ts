import type { Leg, LegInput } from '../../calibration/leg';
import { seededRandom, type Random } from '../../numerics/random';
import { RADIANS_PER_DEGREE } from '../../numerics/degrees';
import type { SensorIdentity } from '../../sensors/channel';
import { alterChannels, alterSide, type Role } from './alter-boxes';
import { lastLeg, type Outcome, type Trial } from './term';

const ROLES: Role[] = ['reference', 'target'];
/** Of an analysed wind's direction, or of a prevailing one. */
const DIRECTION_ERROR_DEG = 20;
/** These give a steadiness (mean vector over mean speed) of 0.8 and 0.5. */
const TRADES_SPREAD_DEG = 38;
const WESTERLIES_SPREAD_DEG = 67;
const HALF_SCAN_DEG = 55;

/** Two products of one radiometer share its pointing. */
function sameRadiometer(a: SensorIdentity, b: SensorIdentity): boolean {
  if (a.label === b.label) return true;
  return Boolean(a.instrument && a.platform) && a.instrument === b.instrument && a.platform === b.platform;
}

/** The target's incidence angle is off against the reference's. A transfer standard's own error cancels. */
export function angleVariant(base: Outcome): Trial {
  const target = lastLeg(base).boxes.target.sensor;
  const errorDeg = base.estimation.settings.eiaUncertaintyDeg;
  const tilt = (input: LegInput, role: Role): LegInput =>
    sameRadiometer(input.boxes[role].sensor, target)
      ? alterChannels(input, role, ({ eiaDeg }) => ({ eiaDeg: eiaDeg.map((angle) => angle + errorDeg) }))
      : input;
  return { estimation: base.estimation, inputs: base.inputs.map((input) => ROLES.reduce(tilt, input)) };
}

/**
 * Where the wind blows to, clockwise from north: steady trades, then fickle westerlies. Only the prevailing part
 * survives the mean over boxes, as it should: what changes from crossing to crossing is in the sampling term.
 */
function likelyHeadingDeg(latDeg: number, random: Random): number {
  if (Math.abs(latDeg) >= 30) return random.normal(90, WESTERLIES_SPREAD_DEG);
  return random.normal(latDeg > 0 ? 245 : 295, TRADES_SPREAD_DEG);
}

function withWinds(input: LegInput, leg: Leg, turnDeg: number, random: Random): LegInput {
  const { windEastMs, windNorthMs } = input.ancillary.values;
  const headings = input.boxes.latDeg.map((latDeg, row) => {
    const known = Math.atan2(windEastMs?.[row] ?? NaN, windNorthMs?.[row] ?? NaN);
    const heading = Number.isNaN(known) ? likelyHeadingDeg(latDeg, random) * RADIANS_PER_DEGREE : known;
    return heading + turnDeg * RADIANS_PER_DEGREE;
  });
  const component = (part: (angle: number) => number): Float64Array =>
    headings.map((heading, row) => leg.state.windMs[row] * part(heading));
  const values = {
    ...input.ancillary.values,
    windEastMs: component(Math.sin),
    windNorthMs: component(Math.cos),
  };
  return { ...input, ancillary: { ...input.ancillary, values } };
}

/** A look that the file does not give is taken as a polar orbiter's: ahead, anywhere across a conical scan. */
function withLooks(input: LegInput, seed: number): LegInput {
  const guess = (altered: LegInput, role: Role): LegInput => {
    // The same draws for both, so that two products of one radiometer look the same way.
    const random = seededRandom(seed + 1);
    return alterSide(altered, role, ({ lookAzimuthDeg, ascending }) => ({
      lookAzimuthDeg: lookAzimuthDeg.map((azimuthDeg, row) => {
        const likelyDeg = (ascending[row] < 0.5 ? 180 : 0) + random.uniform(-HALF_SCAN_DEG, HALF_SCAN_DEG);
        return Number.isNaN(azimuthDeg) ? likelyDeg : azimuthDeg;
      }),
    }));
  };
  return ROLES.reduce(guess, input);
}

/**
 * Allows for the wind's direction, turned either way by its error. Two trials, since the shift of one could
 * vanish by chance.
 */
export function windDirectionVariants({ inputs, legs, estimation }: Outcome): Trial[] {
  const { settings } = estimation;
  return [-DIRECTION_ERROR_DEG, DIRECTION_ERROR_DEG].map((turnDeg, trial) => {
    const random = seededRandom(settings.seed + 2 * trial);
    return {
      inputs: inputs.map((input, leg) =>
        withLooks(withWinds(input, legs[leg], turnDeg, random), settings.seed),
      ),
      estimation: { ...estimation, settings: { ...settings, windDirection: true } },
    };
  });
}
