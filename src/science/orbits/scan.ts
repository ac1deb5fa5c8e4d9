import type { Column } from '../numerics/columns';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../numerics/degrees';
import { cross, normalised, unitVector, type Vector } from '../numerics/sphere';
import type { NamedChannel } from '../sensors/channel';
import { nadirVector, type Orbit, type OrbitPoint } from './orbit';

/** A conical scan that looks forward, or one across the track. Plain JSON. */
export interface ConicalScan {
  periodS: number;
  pixels: number;
  /** The part of the turn that views the Earth. */
  arcDeg: number;
  /** The incidence angle that places the pixels. */
  eiaDeg: number;
  /** `eiaDeg` is then the angle at the scan's ends, and its `arcDeg` of 180 runs from the left end to the right. */
  crossTrack?: true;
}

/** A scanner on its orbit. */
export interface Scanner {
  orbit: Orbit;
  scan: ConicalScan;
}

/** The spacecraft's frame at one moment. */
export interface ScanFrame extends OrbitPoint {
  ascending: boolean;
  /** The point seen at this angle clockwise from the direction of flight. */
  look(azimuthDeg: number): Vector;
}

/** The angle between the beam and the nadir, at the spacecraft. */
export function coneRadians(altitudeKm: number, eiaDeg: number): number {
  return Math.asin(
    (EARTH_RADIUS_KM / (EARTH_RADIUS_KM + altitudeKm)) * Math.sin(eiaDeg * RADIANS_PER_DEGREE),
  );
}

/** The angle between the pixel and the nadir, at the Earth's centre. */
export function reachRadians(altitudeKm: number, eiaDeg: number): number {
  return eiaDeg * RADIANS_PER_DEGREE - coneRadians(altitudeKm, eiaDeg);
}

/** The incidence of a cross-track pixel, `across` the scan from −0.5 to 0.5. The beam turns in even steps. */
export function crossTrackEiaDeg(altitudeKm: number, endEiaDeg: number, across: number): number {
  const scan = 2 * Math.abs(across) * coneRadians(altitudeKm, endEiaDeg);
  return Math.asin((1 + altitudeKm / EARTH_RADIUS_KM) * Math.sin(scan)) / RADIANS_PER_DEGREE;
}

/** Off nadir, at the spacecraft. Undefined for a conical channel, whose polarisation does not turn. */
export function scanAnglesDeg(
  { scanAltitudeKm }: Pick<NamedChannel, 'scanAltitudeKm'>,
  eiaDeg: Column,
): Float64Array | undefined {
  if (!scanAltitudeKm) return undefined;
  return Float64Array.from(eiaDeg, (deg) => coneRadians(scanAltitudeKm, deg) / RADIANS_PER_DEGREE);
}

export function swathKm(altitudeKm: number, { eiaDeg, arcDeg }: ConicalScan): number {
  const halfArc = Math.min(90, arcDeg / 2) * RADIANS_PER_DEGREE;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sin(reachRadians(altitudeKm, eiaDeg)) * Math.sin(halfArc));
}

export function arcForSwathDeg(altitudeKm: number, eiaDeg: number, widthKm: number): number {
  const sine = Math.sin(widthKm / 2 / EARTH_RADIUS_KM) / Math.sin(reachRadians(altitudeKm, eiaDeg));
  return (2 * Math.asin(Math.min(1, sine))) / RADIANS_PER_DEGREE;
}

/** From −0.5 at the first pixel, on the left, to 0.5 at the last. */
export function acrossScan({ pixels }: ConicalScan, scanPosition: number): number {
  return scanPosition / (pixels - 1) - 0.5;
}

export function scanFrame({ orbit, scan }: Scanner, timeMs: number): ScanFrame {
  const point = orbit.at(timeMs);
  const up = unitVector(point.latDeg, point.lonDeg);
  const right = normalised(cross(nadirVector(orbit, timeMs + 1000), up));
  const forward = cross(up, right);
  const reach = reachRadians(point.altitudeKm, scan.eiaDeg);
  const onCone = (azimuthDeg: number): Vector => [
    Math.cos(reach),
    Math.sin(reach) * Math.cos(azimuthDeg * RADIANS_PER_DEGREE),
    Math.sin(reach) * Math.sin(azimuthDeg * RADIANS_PER_DEGREE),
  ];
  const acrossTrack = (azimuthDeg: number): Vector => {
    const own = reachRadians(
      point.altitudeKm,
      crossTrackEiaDeg(point.altitudeKm, scan.eiaDeg, azimuthDeg / scan.arcDeg),
    );
    return [Math.cos(own), 0, Math.sign(azimuthDeg) * Math.sin(own)];
  };
  return {
    ...point,
    ascending: forward[2] > 0,
    look(azimuthDeg) {
      const [height, ahead, aside] = (scan.crossTrack ? acrossTrack : onCone)(azimuthDeg);
      return [
        height * up[0] + ahead * forward[0] + aside * right[0],
        height * up[1] + ahead * forward[1] + aside * right[1],
        height * up[2] + ahead * forward[2] + aside * right[2],
      ];
    },
  };
}

/** Evenly spaced points from one end of a scan to the other. */
export function scanArc(frame: ScanFrame, { arcDeg }: ConicalScan, count: number): Vector[] {
  return Array.from({ length: count }, (_, i) => frame.look(arcDeg * (i / (count - 1) - 0.5)));
}
