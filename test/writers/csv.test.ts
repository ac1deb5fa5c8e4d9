import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { toCsv } from '../../src/formats/writers/csv';

const readBack = (cell) =>
  Papa.parse(toCsv(['a', 'b'], [[cell, 1]]), { delimiter: ',', newline: '\r\n' }).data[1];

test.each(['=1+1', '+cmd', '-2+3', '@SUM(A1)', '\t=1', '  =1', '＝1'])(
  '%j cannot run as a formula',
  (text) => {
    expect(readBack(text)[0]).toBe(`'${text}`);
  },
);

test('numbers stay numbers, and a missing one is an empty cell', () => {
  expect(toCsv(['a', 'b', 'c', 'd'], [[-1.5, '-2', NaN, undefined]])).toBe('a,b,c,d\r\n-1.5,-2,,\r\n');
});

test('any text stays in its own cell', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'a=,";\r\n\t é') });
  const stays = (text) => {
    const [cell, next, ...rest] = readBack(text);
    return [text, `'${text}`].includes(cell) && next === '1' && rest.length === 0;
  };
  fc.assert(fc.property(texts, stays), { seed: 1 });
});
