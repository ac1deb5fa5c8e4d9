import { RADIANS_PER_DEGREE } from '../numerics/degrees';
import { toLatLon } from '../numerics/sphere';
import { inertialPosition, sunDirection } from './sun-angles';
import type { SwathGeometry } from './swath';
import { allLookAzimuths } from './viewing';

/** NASA's Level 1C flags glint within this angle. */
export const GLINT_BELOW_DEG = 20;

/**
 * At each pixel of a conical scan, the angle between the Sun and the line of sight as a flat sea reflects it.
 * NaN where the scan's shape does not tell the direction of the look.
 */
export function glintAnglesDeg(scans: SwathGeometry, eiaDeg: Float32Array): Float32Array {
  const { scanTimeMs, scanStart, latDeg, lonDeg } = scans;
  const azimuthDeg = allLookAzimuths(scans);
  const anglesDeg = new Float32Array(latDeg.length);
  scanTimeMs.forEach((timeMs, scan) => {
    const [sun, greenwich] = [sunDirection(timeMs), inertialPosition(timeMs, 0, 0)].map(toLatLon);
    const declination = sun.latDeg * RADIANS_PER_DEGREE;
    const [sinSun, cosSun] = [Math.sin(declination), Math.cos(declination)];
    for (let i = scanStart[scan]; i < scanStart[scan + 1]; i++) {
      const lat = latDeg[i] * RADIANS_PER_DEGREE;
      const toSun = (sun.lonDeg - greenwich.lonDeg - lonDeg[i]) * RADIANS_PER_DEGREE;
      const azimuth = azimuthDeg[i] * RADIANS_PER_DEGREE;
      const eia = eiaDeg[i] * RADIANS_PER_DEGREE;
      const up = Math.sin(lat) * sinSun + Math.cos(lat) * cosSun * Math.cos(toSun);
      const north = Math.cos(lat) * sinSun - Math.sin(lat) * cosSun * Math.cos(toSun);
      const ahead = north * Math.cos(azimuth) + cosSun * Math.sin(toSun) * Math.sin(azimuth);
      anglesDeg[i] = Math.acos(Math.min(1, up * Math.cos(eia) + ahead * Math.sin(eia))) / RADIANS_PER_DEGREE;
    }
  });
  return anglesDeg;
}
