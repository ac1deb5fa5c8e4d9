import type { Column } from '../numerics/columns';
import { cross, distanceKm, dot, toLatLon, unitVector, type Vector } from '../numerics/sphere';
import { inertialPosition, sunAngles } from './sun-angles';
import type { SwathBlock } from './swath';
import { azimuthsFromCentres } from './viewing.generated';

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
function scanCentre(
  { scanStart, latDeg, lonDeg }: SwathBlock,
  scan: number,
): { latDeg: number; lonDeg: number } {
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

/** From the spacecraft's position, or else the shape of the scan. `scans` holds each row's scan. */
export function lookAzimuths(block: SwathBlock, rows: Column, scans: Column): Float32Array {
  const { spacecraft, scanTimeMs, latDeg, lonDeg } = block;
  const centres = Array.from(scanTimeMs, (_, scan) =>
    spacecraft && Number.isFinite(spacecraft.latDeg[scan])
      ? { latDeg: spacecraft.latDeg[scan], lonDeg: spacecraft.lonDeg[scan] }
      : scanCentre(block, scan),
  );
  return azimuthsFromCentres(
    latDeg,
    lonDeg,
    rows,
    scans,
    centres.map((centre) => centre.latDeg),
    centres.map((centre) => centre.lonDeg),
  );
}
