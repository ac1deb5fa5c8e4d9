import fc from 'fast-check';
import { expect, it } from 'vitest';
import { indexGrib } from '../../src/formats/readers/ancillary/grib/messages';
import { openAncillary } from '../../src/formats/readers/ancillary/open-ancillary';
import { openFile } from '../../src/formats/readers/open-file';
import { FileError } from '../../src/formats/readers/reader';
import { sampleSources } from '../../src/science/state/fields/sample-sources';
import { made, pointsOf, refusalOf } from './support';

const PROFILES = ['id,height_m,pressure_hpa,temperature_k,specific_humidity_gkg']
  .concat([0, 1, 2, 3, 4, 5].map((i) => `7,${2000 * i},${1010 - 150 * i},${290 - 12 * i},${10 / 2 ** i}`))
  .join('\n');
const SALINITY = 'lat,lon,salinity\n0,-151,35\n0,-150,35.1\n1,-151,34.9\n2,-150,34.5\n';
const POINTS = pointsOf([['2020-01-02', 1.25, -150.5, 7]]);

/** Adds the file and uses all of it. Only a `FileError` may stop that. */
async function use(blob, name) {
  try {
    if ((await openFile(blob, name)).kind !== 'ancillary') return;
    const { source, close } = await openAncillary(blob, name);
    if (source.kind === 'observations') await source.observe(POINTS);
    else await sampleSources([{ ...source, file: { id: name, name } }], POINTS, () => false);
    close?.();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
}

it.each(
  [
    ...[
      'packings.grib2',
      'ccsds.grib2',
      'era5.grib1',
      'era5.grib2',
      'era5-preliminary.nc',
      'woa18_decav_s02_01.nc',
      'RSS_AMSR2_ocean_L3_daily_2020-01-02_v08.2.nc',
    ].map(made),
    new File([PROFILES], 'profiles.csv'),
    new File([SALINITY], 'salinity.csv'),
  ].map((file) => [file.name, file]),
)('ends in a result or a clear error when %s is cut or altered', async (name, file) => {
  const whole = new Uint8Array(await file.arrayBuffer());
  const place = fc.noBias(fc.nat(whole.length - 1));
  const changes = fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 6 });
  const property = fc.asyncProperty(
    fc.option(place, { freq: 2, nil: undefined }),
    changes,
    async (end, bytes) => {
      const altered = whole.slice();
      for (const [at, byte] of bytes) altered[at] = byte;
      await use(new Blob([altered.subarray(0, end)]), name);
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 100 });
});

it('survives any change to the headers of a JPEG 2000 image', async () => {
  const whole = new Uint8Array(await made('packings.grib2').arrayBuffer());
  const start = Buffer.from(whole).indexOf('ff4fff51', 0, 'hex');
  const property = fc.asyncProperty(fc.noBias(fc.nat(200)), fc.nat(255), async (offset, byte) => {
    const { records } = await indexGrib(new Blob([whole.with(start + offset, byte)]));
    const outcome = await records[6].decode().catch((error) => error);
    expect(outcome instanceof FileError || outcome.length === 700, String(outcome)).toBe(true);
  });
  await fc.assert(property, { seed: 6, numRuns: 200 });
});

it.each(['era5.grib1', 'era5.grib2', 'era5-preliminary.nc', 'era5-single.nc'])(
  'calls a truncated %s truncated',
  async (name) => {
    const bytes = new Uint8Array(await made(name).arrayBuffer());
    const cut = new File([bytes.subarray(0, bytes.findLastIndex(Boolean) - 30)], name);
    expect((await refusalOf(cut)).message).toMatch(/(cut short|truncated).*Download it again/);
  },
);
