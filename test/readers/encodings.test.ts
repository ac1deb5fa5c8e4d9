import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFile } from '../../src/formats/readers/encodings';
import { CHUNK_BYTES } from '../../src/formats/readers/table/delimited/utf8-chunks';
import { readSwath } from './reading';

const ENCODERS = Object.entries({
  'UTF-8': (text) => Buffer.from(text),
  'marked UTF-8': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'marked UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'marked UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
});

test.each(ENCODERS)('text that is mostly numbers comes back from %s', (_, encode) => {
  const word = fc.oneof(fc.float({ noNaN: true }).map(String), fc.constantFrom('°C', 'Météo', 'µ', '\n'));
  const property = fc.property(
    fc.array(word, { minLength: 1 }),
    fc.constantFrom(...',;\t '),
    (words, mark) => {
      expect(decodeFile(encode(words.join(mark)))).toBe(words.join(mark));
    },
  );
  fc.assert(property, { seed: 3 });
});

test('zero bytes after a text do not make it UTF-16', () => {
  expect(decodeFile(Buffer.from('53.1\0\0\0'))).toBe('53.1\0\0\0');
});

test.each(['utf8', 'latin1'])('a table in %s may be ASCII until after its first chunk', async (encoding) => {
  const row = (lat) => `2011-10-11T00:30:00Z,${lat},10,150.25,53.1,${'x'.repeat(2000)}\n`;
  const rows = Array.from({ length: CHUNK_BYTES / 2000 }, (_, i) => row(i / 1000));
  const text = `time,lat,lon,tb_37V,eia,note\n${rows.join('')}${row('12.5°S')}`;
  expect((await readSwath(Buffer.from(text, encoding))).blocks[0].latDeg).toContain(-12.5);
});
