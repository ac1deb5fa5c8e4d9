import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openElements } from '../../src/formats/readers/elements';
import { FileError } from '../../src/formats/readers/reader';
import { lacksShared, sharedText } from '../support/shared';

const FIRST = '1 90001U 03001A   08107.50000000 -.00000100  00000-0  70000-4 0  1002';
const SECOND = '2 90001  98.7000 113.0000 0014000 197.0000   3.0000 14.18000000  2732';
const SET = `POLAR\n${FIRST}\n${SECOND}`;

const read = async (content) => (await openElements(new Blob([content])))?.text;

test.each([
  ['plain', SET],
  ['with Windows line ends and a mark', `\ufeff${SET.replaceAll('\n', '\r\n')}\r\n`],
  ['with a numbered name line', `0 ${SET}`],
  ['under a title, indented, with blank lines', `My satellites\n\n  ${SET.replaceAll('\n', ' \n\n  ')}`],
  ['with spaces squeezed by a web page', SET.replace(/ +/g, ' ')],
  [
    'with no-break spaces and typographic minus signs',
    SET.replaceAll(' ', '\u00a0').replaceAll('-', '\u2212'),
  ],
  ['as UTF-16', Buffer.from(`\ufeff${SET}`, 'utf16le')],
])('reads a set saved %s', async (_, content) => expect(await read(content)).toBe(SET));

test('names a set without a name line after its number', async () => {
  expect(await read(`${FIRST}\n${SECOND}`)).toBe(SET.replace('POLAR', 'Satellite 90001'));
});

test.each([
  [SET.replace('98.7000', '98.7001'), /Line 3 fails its checksum/],
  [SET.slice(0, -12), /Line 3 is cut short/],
  [`POLAR\n${FIRST}`, /Line 2 .* second line is missing/],
  [`POLAR\n${SECOND}`, /Line 2 .* first is missing/],
  [SET.replace('2 90001', '2 90010'), /different satellites/],
])('refuses a damaged set and names the line: %#', (text, message) =>
  expect(read(text)).rejects.toThrow(message),
);

test('leaves other files to other readers', async () => {
  for (const other of ['', 'time,lat,lon\n1,2,3', '1 2 3\n2 3.5 4.5'])
    expect(await read(other)).toBeUndefined();
});

test('never accepts one changed digit', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 6, max: SET.length - 1 }),
      fc.integer({ min: 1, max: 9 }),
      async (at, step) => {
        fc.pre(/\d/.test(SET[at]));
        const changed = SET.slice(0, at) + ((Number(SET[at]) + step) % 10) + SET.slice(at + 1);
        await expect(read(changed)).rejects.toBeInstanceOf(FileError);
      },
    ),
    { seed: 1 },
  ));

describe.skipIf(lacksShared)('published elements', () => {
  test.each(['2008-04.tle', '2022-08.tle'])(
    '%s comes back column for column, even when squeezed',
    async (name) => {
      const text = sharedText('samples/orbits', name).trim();
      expect(await read(text)).toBe(text);
      expect(await read(text.replace(/ +/g, ' '))).toBe(text);
    },
  );
});
