import type { Column } from '../numerics/columns';
import { RADIANS_PER_DEGREE } from '../numerics/degrees';
import { cross, distanceKm, dot, toLatLon, unitVector, type Vector } from '../numerics/sphere';
import { inertialPosition, sunAngles } from './sun-angles';
import type { SwathBlock, SwathGeometry } from './swath';

type Scans = SwathGeometry & Pick<SwathBlock, 'spacecraft'>;

const MAX_SCAN_GAP_MS = 120_000;
const SCAN_RADIUS_KM = { least: 200, most: 1500 };

/** Per scan; absent where the file does not say where the spacecraft was. */
export function scanSunAngles({
  spacecraft,
  scanTimeMs,
}: SwathBlock): { orbitPhaseDeg: Float32Array; betaDeg: Float32Array } | undefined {
  if (!spacecraft) return undefined;
  const positions = Array.from(scanTimeMs, (timeMs, scan) =>
    inertialPosition(timeMs, spacecraft.latDeg[scan], spacecraft.lonDeg[scan]),
  );
  const orbitPhaseDeg = new Float32Array(scanTimeMs.length).fill(NaN);
  const betaDeg = orbitPhaseDeg.slice();
  for (let scan = 0; scan < scanTimeMs.length; scan++) {
    const first = [scan, scan - 1].find(
      (s) =>
        scanTimeMs[s + 1] - scanTimeMs[s] < MAX_SCAN_GAP_MS &&
        Number.isFinite(dot(positions[s], positions[s + 1])),
    );
    if (first === undefined) continue;
    const angles = sunAngles(scanTimeMs[first], positions[first], positions[first + 1]);
    orbitPhaseDeg[scan] = angles.orbitPhaseDeg;
    betaDeg[scan] = angles.betaDeg;
  }
  return { orbitPhaseDeg, betaDeg };
}

/** A conical scan is an arc about the point below the spacecraft, so three of its pixels give that point. */
function scanCentre({ scanStart, latDeg, lonDeg }: Scans, scan: number): { latDeg: number; lonDeg: number } {
  const unknown = { latDeg: NaN, lonDeg: NaN };
  const [first, last] = [scanStart[scan], scanStart[scan + 1] - 1];
  if (last - first < 8) return unknown;
  const [a, b, c] = [first, (first + last) >> 1, last].map((pixel) =>
    unitVector(latDeg[pixel], lonDeg[pixel]),
  );
  const from = (point: Vector): Vector => [point[0] - a[0], point[1] - a[1], point[2] - a[2]];
  const axis = cross(from(b), from(c));
  const centre = toLatLon(axis.map((part) => part * Math.sign(dot(axis, a))) as Vector);
  const radiusKm = distanceKm(centre.latDeg, centre.lonDeg, latDeg[first], lonDeg[first]);
  return radiusKm > SCAN_RADIUS_KM.least && radiusKm < SCAN_RADIUS_KM.most ? centre : unknown;
}

/**
 * At each of `rows`, the direction away from its scan's centre, clockwise from north. The centre is the
 * spacecraft's position, or else follows from the shape of the scan. `scans` holds each row's scan.
 */
export function lookAzimuths(block: Scans, rows: Column, scans: Column): Float32Array {
  const { spacecraft, scanTimeMs, latDeg, lonDeg } = block;
  const centres = Array.from(scanTimeMs, (_, scan) =>
    spacecraft && Number.isFinite(spacecraft.latDeg[scan])
      ? { latDeg: spacecraft.latDeg[scan], lonDeg: spacecraft.lonDeg[scan] }
      : scanCentre(block, scan),
  );
  const centreTan = new Float64Array(centres.map((centre) => Math.tan(centre.latDeg * RADIANS_PER_DEGREE)));
  const centreLonDeg = new Float64Array(centres.map((centre) => centre.lonDeg));
  const azimuthDeg = new Float32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const lat = latDeg[rows[i]] * RADIANS_PER_DEGREE;
    const lonStep = (centreLonDeg[scans[i]] - lonDeg[rows[i]]) * RADIANS_PER_DEGREE;
    const towards = Math.atan2(
      Math.sin(lonStep),
      Math.cos(lat) * centreTan[scans[i]] - Math.sin(lat) * Math.cos(lonStep),
    );
    const awayDeg = towards / RADIANS_PER_DEGREE + 180;
    azimuthDeg[i] = awayDeg >= 360 ? 0 : awayDeg;
  }
  return azimuthDeg;
}

export function allLookAzimuths(block: Scans): Float32Array {
  const { scanStart, scanTimeMs, latDeg } = block;
  const scans = new Float32Array(latDeg.length);
  scanTimeMs.forEach((_, scan) => scans.fill(scan, scanStart[scan], scanStart[scan + 1]));
  return lookAzimuths(block, Float64Array.from(scans.keys()), scans);
}
