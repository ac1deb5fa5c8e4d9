import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { IN_MEMORY_BELOW_BYTES, MemoryContent } from '../../src/formats/content';
import { openFile } from '../../src/formats/readers/open-file';
import { sha256OfBlob } from '../../src/store/hash';
import { gzipOfZeros, tarBytes } from './made-files';
import { unpacked } from './reading';

const TEXT = 'time,lat,lon\n'.repeat(50);
const BYTES = strToU8(TEXT);

async function contents(content) {
  const items = await unpacked(content, 'f');
  return Promise.all(
    items.map(async ({ name, blob, error }) => [name, error?.message ?? (await blob.text())]),
  );
}

function altered(bytes, change) {
  const copy = Buffer.from(bytes);
  change(copy);
  return copy;
}

const directoryOf = (bytes) => bytes.indexOf('PK\x01\x02', 0, 'latin1');

test.each([
  ['plain', BYTES],
  ['gzipped', gzipSync(BYTES)],
  ['gzipped twice', gzipSync(gzipSync(BYTES))],
  ['gzipped in two members', Buffer.concat([gzipSync(TEXT.slice(0, 99)), gzipSync(TEXT.slice(99))])],
])('a %s file yields its content under its own name', async (_, content) => {
  expect(await contents(content)).toEqual([['f', TEXT]]);
});

test.each([
  ['just fits in memory', IN_MEMORY_BELOW_BYTES - 1, 0],
  ['does not fit', IN_MEMORY_BELOW_BYTES + 100_001, 0],
  ['ends in a member that understates its size', 3_000_000, 10],
])('a gzip file that %s unpacks byte for byte', async (_, length, lastBytes) => {
  const bytes = Buffer.alloc(length, `${TEXT}!`);
  const members = lastBytes ? [bytes.subarray(0, -lastBytes), bytes.subarray(-lastBytes)] : [bytes];
  const [{ blob }] = await unpacked(Buffer.concat(members.map((member) => gzipSync(member, { level: 1 }))));
  expect(await sha256OfBlob(blob)).toBe(createHash('sha256').update(bytes).digest('hex'));
});

test('a table read from memory, in several chunks, is the one read from its blob', async () => {
  const rows = Array.from(
    { length: 150_000 },
    (_, row) => `2011-10-11T00:30:00Z,${row / 4000},10,${150 + (row % 97)}.25,53.1\r\n`,
  );
  const bytes = new TextEncoder().encode(`\ufefftime,lat,lon,tb_37V,eia\r\n${rows.join('')}`);
  const read = async (content) => (await openFile(content, 'a.csv')).source.decoded[0];
  const [inMemory, fromBlob] = [await read(new MemoryContent(bytes)), await read(new Blob([bytes]))];
  expect(bytes.length).toBeGreaterThan(6e6);
  expect(inMemory.tbK[0].length).toBe(rows.length);
  expect(inMemory.tbK[0].every((tbK, row) => tbK === 150.25 + (row % 97))).toBe(true);
  expect(Buffer.from(inMemory.latDeg.buffer).equals(Buffer.from(fromBlob.latDeg.buffer))).toBe(true);
});

test('members come in the order of their paths, two deep, without junk', async () => {
  const inner = zipSync({ 'é.csv.gz': gzipSync(BYTES) }, { level: 0 });
  const archive = zipSync({
    'z.csv': BYTES,
    'd/': {},
    'd/.DS_Store': BYTES,
    '__MACOSX/._z.csv': BYTES,
    'a.zip': inner,
  });
  expect(await contents(archive)).toEqual([
    ['f/a.zip/é.csv.gz', TEXT],
    ['f/z.csv', TEXT],
  ]);
  expect(await contents(gzipSync(tarBytes({ './b': TEXT, a: 'x' })))).toEqual([
    ['f/a', 'x'],
    ['f/b', TEXT],
  ]);
});

test.each([0, 6])('a member that fails its CRC at level %d leaves the others alone', async (level) => {
  const archive = altered(
    zipSync({ a: BYTES, b: BYTES }, { level }),
    (bytes) => bytes[directoryOf(bytes) + 16]++,
  );
  expect(await contents(archive)).toEqual([
    ['f/a', expect.stringMatching(/checksum/)],
    ['f/b', TEXT],
  ]);
});

test.each([
  [/gzip file is truncated/, gzipSync(BYTES).subarray(0, 25)],
  [/gzip file is corrupt/, altered(gzipSync(BYTES), (bytes) => bytes[bytes.length - 6]++)],
  [/zip archive is truncated/, zipSync({ a: BYTES }).subarray(0, -10)],
  [/tar archive is truncated/, tarBytes({ a: TEXT }).subarray(0, 700)],
  [/limit of 2 GB/, gzipOfZeros(200)],
  [/holds no files/, zipSync({})],
  [/nested .* 2 deep/, zipSync({ a: zipSync({ b: zipSync({ c: BYTES }) }) })],
  [/nested .* 2 deep/, gzipSync(gzipSync(gzipSync(BYTES)))],
  [/password/, altered(zipSync({ a: BYTES }), (bytes) => (bytes[directoryOf(bytes) + 8] |= 1))],
  [
    /limit of 2 GB/,
    altered(zipSync({ a: BYTES }), (bytes) => bytes.writeUInt32LE(3e9, directoryOf(bytes) + 24)),
  ],
  [/checksum/, altered(zipSync({ a: BYTES }), (bytes) => bytes.writeUInt32LE(10, directoryOf(bytes) + 24))],
  [/Save the sheet as CSV/, zipSync({ '[Content_Types].xml': BYTES })],
])('is refused with %s', async (message, content) => {
  expect(await contents(content)).toEqual([[expect.any(String), expect.stringMatching(message)]]);
});
