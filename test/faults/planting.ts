// Plants faults in copies of the constellation's files, by formulas that share no code with the product.
import { basename } from 'node:path';
import { addSwath } from '../../src/engine/files/ingest';
import { sensorFiles, withSwath } from '../../src/engine/files/sensor-files';
import { seededRandom } from '../../src/science/numerics/random';
import { inMemorySwath } from '../../src/science/swath/in-memory';
import { addFile } from '../support/engine';
import { sharedFile, sharedPaths } from '../support/shared';

export const MIDNIGHT_MS = Date.UTC(2011, 9, 11);
export const HOUR_MS = 3_600_000;
export const POSITIONS = 90;
const KM_PER_DEGREE = 111.195;
const RADIANS = Math.PI / 180;

/** Loads GMI, these targets and the analysis. Resolves with their labels by name. */
export async function addConstellation(...targets) {
  const labels = {};
  for (const name of ['GMI', ...targets]) {
    for (const path of sharedPaths('constellation', new RegExp(`\\.${name}\\.`)))
      labels[name] = (await addFile(sharedFile('constellation', basename(path)), {})).sensor;
  }
  await addFile(sharedFile('samples', 'grib', 'gfs_20111008_f072_complex.grib2'), {});
  return labels;
}

/** Every grid of every file of a sensor. */
export async function readGrids(label) {
  const files = [];
  for (const record of await sensorFiles(label)) {
    const blocks = await withSwath(record, async (source) => {
      const read = [];
      for (const [grid, { scanCount }] of source.info.grids.entries())
        read.push(await source.block(grid, { start: 0, end: scanCount }));
      return read;
    });
    files.push({ record, blocks });
  }
  return files;
}

function pixelsOf(block) {
  return Array.from(block.scanTimeMs).flatMap((timeMs, scan) => {
    const [first, width] = [block.scanStart[scan], block.scanStart[scan + 1] - block.scanStart[scan]];
    const [from, to] = scan > 0 ? [first - width, first] : [first, first + width];
    const [middleFrom, middleTo] = [from + (width >> 1), to + (width >> 1)];
    const eastward = ((block.lonDeg[middleTo] - block.lonDeg[middleFrom] + 540) % 360) - 180;
    const heading = Math.atan2(
      eastward * Math.cos(block.latDeg[middleTo] * RADIANS),
      block.latDeg[middleTo] - block.latDeg[middleFrom],
    );
    return Array.from({ length: width }, (_, position) => ({
      ...{ timeMs, position, heading, ascending: block.ascending[scan] },
      ...{ latDeg: block.latDeg[first + position], lonDeg: block.lonDeg[first + position] },
    }));
  });
}

let copies = 0;

/** A fault has any of `tbK(pixel, tbK, channel)`, `eiaDeg(pixel)` and `km(pixel)`, each the error to add. Resolves with the copy's label. */
export async function plant(label, ...faults) {
  const copy = `${label} planted ${++copies}`;
  const sum = (name, ...args) => faults.reduce((total, fault) => total + (fault[name]?.(...args) ?? 0), 0);
  for (const { record, blocks } of await readGrids(label)) {
    const grids = blocks.map((block, grid) => {
      const pixels = pixelsOf(block);
      const { channels } = record.swath.grids[grid];
      return {
        ...block,
        tbK: block.tbK.map((column, c) =>
          column.map((tbK, at) => tbK + sum('tbK', pixels[at], tbK, channels[c].name)),
        ),
        eiaDeg: block.eiaDeg.map((column) => column.map((deg, at) => deg + sum('eiaDeg', pixels[at]))),
        latDeg: block.latDeg.map((deg, at) => deg + sum('northKm', pixels[at]) / KM_PER_DEGREE),
        lonDeg: block.lonDeg.map(
          (deg, at) =>
            ((deg + sum('eastKm', pixels[at]) / KM_PER_DEGREE / Math.cos(pixels[at].latDeg * RADIANS) + 540) %
              360) -
            180,
        ),
      };
    });
    await addSwath(
      record.name,
      inMemorySwath({ ...record.swath, sensor: { ...record.swath.sensor, label: copy } }, grids),
    );
  }
  return copy;
}

export const ripple = (sizeK, period = 17) => ({
  tbK: ({ position }) => (sizeK / 2) * Math.sin((2 * Math.PI * position) / period),
});
export const edge = (sizeK, width = 8) => ({
  tbK: ({ position }) => -sizeK * Math.max(0, 1 - (POSITIONS - 1 - position) / width) ** 1.5,
});
export const passOffset = (sizeK) => ({ tbK: ({ ascending }) => sizeK * (ascending - 0.5) });
export const reflector = (emissivity) => ({ tbK: (_, tbK) => emissivity * (290 - tbK) });
export const drift = (kPerHour) => ({ tbK: ({ timeMs }) => (kPerHour * (timeMs - MIDNIGHT_MS)) / HOUR_MS });
export const step = (sizeK, hour) => ({
  tbK: ({ timeMs }) => sizeK * Number(timeMs > MIDNIGHT_MS + hour * HOUR_MS),
});

/** The file reports the angle that an untilted cone would have, so it is off by the tilt's opposite. */
export const tilt = (rollDeg, pitchDeg, arcDeg = 144) => ({
  eiaDeg({ position }) {
    const azimuth = arcDeg * (position / (POSITIONS - 1) - 0.5) * RADIANS;
    return -1.33 * (rollDeg * Math.sin(azimuth) + pitchDeg * Math.cos(azimuth));
  },
});

export const shift = (aheadKm, rightKm) => ({
  northKm: ({ heading }) => aheadKm * Math.cos(heading) - rightKm * Math.sin(heading),
  eastKm: ({ heading }) => aheadKm * Math.sin(heading) + rightKm * Math.cos(heading),
});

export function noise(channel, sigmaK) {
  const random = seededRandom(5);
  return { tbK: (_, __, name) => (name === channel ? random.normal(0, sigmaK) : 0) };
}

/** In one channel, within half an hour of `hour`, and where `isInside`. */
export const interference = (channel, sizeK, hour, isInside = () => true) => ({
  tbK: (pixel, _, name) =>
    name === channel && Math.abs(pixel.timeMs - MIDNIGHT_MS - hour * HOUR_MS) < HOUR_MS / 2 && isInside(pixel)
      ? sizeK
      : 0,
});

export const offset = (channel, sizeK) => ({ tbK: (_, __, name) => (name === channel ? sizeK : 0) });

/** Visits each valid pixel of a sensor and of its copy. The last argument is the lowest H channel, which tells land from sea. */
export async function comparePixels(label, copy, visit) {
  const [originals, copies] = [await readGrids(label), await readGrids(copy)];
  originals.forEach(({ record, blocks }, file) =>
    blocks.forEach(({ tbK, scanPosition }, grid) =>
      record.swath.grids[grid].channels.forEach(({ name }, channel) =>
        tbK[channel].forEach((originalK, pixel) => {
          const copyK = copies[file].blocks[grid].tbK[channel][pixel];
          if (originalK > 0) visit(name, scanPosition[pixel], originalK, copyK, blocks[0].tbK[1][pixel]);
        }),
      ),
    ),
  );
}
