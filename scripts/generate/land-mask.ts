// Rasterises Natural Earth's 1:10 million land (public domain, through world-atlas) to cells of 0.1°.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { feature } from 'topojson-client';
import { wrapLongitude } from '../../src/science/numerics/degrees';

const CELLS_PER_DEGREE = 10;
const [COLUMNS, ROWS] = [360 * CELLS_PER_DEGREE, 180 * CELLS_PER_DEGREE];

function readRings(): number[][][] {
  const path = createRequire(import.meta.url).resolve('world-atlas/land-10m.json');
  const topology = JSON.parse(readFileSync(path, 'utf8'));
  const land = feature(
    topology,
    topology.objects.land,
  ) as unknown as GeoJSON.FeatureCollection<GeoJSON.MultiPolygon>;
  return land.features.flatMap(({ geometry }) => geometry.coordinates.flat());
}

function cellAt(x: number, y: number): number {
  return Math.min(ROWS - 1, Math.floor(y)) * COLUMNS + ((Math.floor(x) + COLUMNS) % COLUMNS);
}

/** Counts shore crossings down each meridian from the North Pole, so rings may cross 180° or circle Antarctica. */
function rasterise(rings: number[][][]): Uint8Array {
  const crossings = new Uint8Array(ROWS * COLUMNS);
  const land = new Uint8Array(ROWS * COLUMNS);
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const [[lonA, latA], [lonB, latB]] = [ring[i - 1], ring[i]];
      // Antarctica's ring is closed along the edge of the map, which is no shore.
      if (latA < -89 && latB < -89) continue;
      const [x, y] = [(lonA + 180) * CELLS_PER_DEGREE, (90 - latA) * CELLS_PER_DEGREE];
      const turns = Math.round((wrapLongitude(lonB - lonA) - (lonB - lonA)) / 360);
      const endX = (lonB + 180) * CELLS_PER_DEGREE + turns * COLUMNS;
      const [dx, dy] = [endX - x, (latA - latB) * CELLS_PER_DEGREE];
      for (let centre = Math.ceil(Math.min(x, endX) - 0.5) + 0.5; centre < Math.max(x, endX); centre++) {
        crossings[cellAt(centre, y + (dy * (centre - x)) / dx + 0.5)] ^= 1;
      }
      // Every cell that a shore touches counts as land, so that no island is too small to show.
      const steps = Math.ceil(2 * Math.hypot(dx, dy)) || 1;
      for (let step = 0; step <= steps; step++)
        land[cellAt(x + (dx * step) / steps, y + (dy * step) / steps)] = 1;
    }
  }
  for (let cell = COLUMNS; cell < land.length; cell++)
    land[cell] |= crossings[cell] ^= crossings[cell - COLUMNS];
  return land;
}

/** The lengths of the runs of sea and land in turn, sea first. */
function runLengths(row: Uint8Array): number[] {
  const lengths = [0];
  for (const isLand of row) {
    if (isLand === lengths.length % 2) lengths.push(0);
    lengths[lengths.length - 1]++;
  }
  return lengths;
}

const land = rasterise(readRings());
const rows = Array.from({ length: ROWS }, (_, row) =>
  runLengths(land.subarray(row * COLUMNS, (row + 1) * COLUMNS)),
);
writeFileSync(
  new URL('../../src/science/collocation/land-runs.generated.ts', import.meta.url),
  `export const CELLS_PER_DEGREE = ${CELLS_PER_DEGREE};\nexport const LAND_RUNS: number[][] = JSON.parse('${JSON.stringify(rows)}');\n`,
);
