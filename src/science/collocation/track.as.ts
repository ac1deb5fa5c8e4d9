// The loops behind track.ts. AssemblyScript.
import { Doubles, Floats, Integers } from '../numerics/columns.as';
import { wrapLongitude } from '../numerics/degrees';

const SEGMENT_MS = 12000;

/** For each segment that has a located pixel, the columns of a `Track` in their order. */
export function boundSegments(
  scanTimeMs: Doubles,
  scanStart: Integers,
  latDeg: Floats,
  lonDeg: Floats,
  firstScan: i32,
): Doubles {
  const segments = new Array<f64>();
  for (let start = 0, end = 1; start < scanTimeMs.length; start = end++) {
    while (end < scanTimeMs.length && abs(scanTimeMs[end] - scanTimeMs[start]) < SEGMENT_MS) end++;
    let south = 90.0;
    let north = -90.0;
    let west = 0.0;
    let east = 0.0;
    let startMs: f64 = Infinity;
    let endMs: f64 = -Infinity;
    let originDeg: f64 = NaN;
    for (let scan = start; scan < end; scan++) {
      const timeMs = scanTimeMs[scan];
      for (let pixel = scanStart[scan]; pixel < scanStart[scan + 1]; pixel++) {
        const lat: f64 = latDeg[pixel];
        const lon: f64 = lonDeg[pixel];
        if (isNaN(lat + lon + timeMs)) continue;
        if (isNaN(originDeg)) originDeg = lon;
        // Measured from the first pixel, so the 180th meridian is no edge.
        const offsetDeg = wrapLongitude(lon - originDeg);
        if (offsetDeg < west) west = offsetDeg;
        if (offsetDeg > east) east = offsetDeg;
        if (lat < south) south = lat;
        if (lat > north) north = lat;
        if (timeMs < startMs) startMs = timeMs;
        if (timeMs > endMs) endMs = timeMs;
      }
    }
    if (isNaN(originDeg)) continue;
    const middleDeg = originDeg + (west + east) / 2;
    const segment: Doubles = [
      firstScan + start,
      firstScan + end,
      startMs,
      endMs,
      south,
      north,
      middleDeg,
      (east - west) / 2,
    ];
    for (let column = 0; column < segment.length; column++) segments.push(segment[column]);
  }
  return StaticArray.fromArray(segments);
}

/** The segments of two tracks that are close in time and in latitude: one's index, the other's, and so on. */
export function closeSegments(
  startMs: Doubles,
  endMs: Doubles,
  southDeg: Doubles,
  northDeg: Doubles,
  otherStartMs: Doubles,
  otherEndMs: Doubles,
  otherSouthDeg: Doubles,
  otherNorthDeg: Doubles,
  maxMs: f64,
  maxDeg: f64,
): Integers {
  const close = new Array<i32>();
  for (let i = 0; i < startMs.length; i++) {
    for (let j = 0; j < otherStartMs.length; j++) {
      if (startMs[i] - otherEndMs[j] > maxMs || otherStartMs[j] - endMs[i] > maxMs) continue;
      if (southDeg[i] - otherNorthDeg[j] > maxDeg || otherSouthDeg[j] - northDeg[i] > maxDeg) continue;
      close.push(i);
      close.push(j);
    }
  }
  return StaticArray.fromArray(close);
}
