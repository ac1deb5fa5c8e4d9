import { mesh } from 'topojson-client';
import land from 'world-atlas/land-110m.json';

export interface Outline {
  lonDeg: number[];
  latDeg: number[];
}

/** Natural Earth's coasts as one line, broken by NaN between rings and at the 180th meridian. */
export function coastlines(): Outline {
  const outline: Outline = { lonDeg: [], latDeg: [] };
  const add = (lon: number, lat: number): void => {
    outline.lonDeg.push(lon);
    outline.latDeg.push(lat);
  };
  for (const ring of mesh(land as unknown as Parameters<typeof mesh>[0]).coordinates) {
    ring.forEach(([lon, lat], i) => {
      if (i === 0 || Math.abs(lon - ring[i - 1][0]) > 180) add(NaN, NaN);
      add(lon, lat);
    });
  }
  return outline;
}
