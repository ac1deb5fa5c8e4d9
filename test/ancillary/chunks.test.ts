import { Dataset } from 'h5wasm';
import { afterEach, expect, it, vi } from 'vitest';
import { openAncillary } from '../../src/formats/readers/ancillary/open-ancillary';
import { sampleFilesTogether } from '../../src/science/state/fields/sample-files';
import { made, near, pointsOf } from './support';

const FILE = made('era5-chunked.nc');
const START_MS = Date.parse('2020-01-02');

/** `change` may alter each field. Also gives the name of every chunk that was decoded, as often as it was. */
async function sampled(pointSets, change = (field) => field) {
  const slice = vi.spyOn(Dataset.prototype, 'slice');
  const open = async () => {
    const { source, close } = await openAncillary(FILE, FILE.name);
    slice.mockClear();
    return { source: { ...source, fields: source.fields.map(change) }, close };
  };
  const files = [{ id: 'a', name: 'a', index: { variables: [] }, open }];
  const samples = await sampleFilesTogether(
    files,
    pointSets.map((points) => pointsOf(points)),
    () => false,
  );
  const chunks = slice.mock.calls.flatMap(([slices], call) => {
    const { path, shape, metadata } = slice.mock.contexts[call];
    return metadata.chunks.reduce(
      (names, length, axis) => {
        const [start = 0, end = shape[axis]] = slices[axis] ?? [];
        const first = Math.floor(start / length);
        const along = Array.from({ length: Math.ceil(end / length) - first }, (_, i) => first + i);
        return names.flatMap((name) => along.map((index) => `${name} ${index}`));
      },
      [path],
    );
  });
  return { samples, chunks };
}

/** Spread over the globe and over 36 hours, which is more than the file covers. */
const scattered = (count, seed) =>
  Array.from({ length: count }, (_, i) => [
    START_MS + (((i * 0.618034 + seed) % 1) * 36 - 2) * 3600e3,
    ((i * 0.754878 + seed) % 1) * 180 - 90,
    ((i * 0.56984 + seed) % 1) * 360 - 180,
  ]);

afterEach(() => vi.restoreAllMocks());

it('decodes only the chunks under the points', async () => {
  const { samples, chunks } = await sampled([[['2020-01-02T03:00Z', 33, 41]]]);
  expect(chunks.toSorted()).toEqual([
    '/q 0 0 0 0',
    '/q 0 1 0 0',
    '/sst 0 0 0',
    '/t 0 0 0 0',
    '/t 0 1 0 0',
    '/tcwv 0 0 0',
  ]);
  const [{ values, profiles }] = samples;
  const slope = 0.5 + 33 / 16 + 41 / 64;
  expect([values.vapourMm[0], values.sstC[0], profiles[0].tK[1]]).toEqual(
    near([30, 11.85, 290].map((base) => base + slope)),
  );
});

it('decodes each chunk once, over several batches and sets of points', async () => {
  const { chunks } = await sampled([scattered(26_000, 0), scattered(500, 0.3)]);
  expect(new Set(chunks).size).toBe(2 * 16 + 2 * 8);
  expect(chunks).toHaveLength(new Set(chunks).size);
});

it('gives what whole maps give, also at coasts, poles and the seam', async () => {
  const edges = [100.5, 119, 359.5, 179].flatMap((lon) =>
    [-90, -1, 0, 89.5].map((lat) => ['2020-01-02T21:00Z', lat, lon]),
  );
  const sets = [scattered(600, 0), edges];
  const whole = await sampled(sets, (field) => ({ ...field, read: () => field.read() }));
  const { samples } = await sampled(sets);
  expect(samples).toEqual(whole.samples);
  // The land's vapour is 50 mm higher.
  expect(Math.max(...samples[1].values.vapourMm)).toBeLessThan(50);
});
