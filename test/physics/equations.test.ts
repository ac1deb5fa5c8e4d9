import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const section = readFileSync('docs/science.md', 'utf8')
  .split('\n## ')
  .find((text) => text.startsWith('From equation to function'));
const rows = section
  .split('\n')
  .filter((line) => line.startsWith('|'))
  .slice(2)
  .map((line) => line.split('|').map((cell) => cell.replaceAll('`', '').trim()))
  .map(([, equations, , name, file]) => ({ equations, name, file }));

it.each(rows)('$file has $name, which the manual names for equation $equations', ({ name, file }) => {
  expect(readFileSync(`src/science/${file}`, 'utf8')).toMatch(new RegExp(`\\bfunction ${name}[(<]`));
});

it('accounts for every numbered equation of the dissertation', () => {
  const lastOfChapter = { 2: 6, 4: 25, 5: 4, A: 5, E: 2 };
  const numbers = (chapter, first, last) =>
    Array.from({ length: last - first + 1 }, (_, at) => `${chapter}.${Number(first) + at}`);
  const named = [...section.matchAll(/\b(\w)\.(\d+)(?:–\w\.(\d+))?/g)].flatMap(([, chapter, first, last]) =>
    numbers(chapter, first, last ?? first),
  );
  expect(new Set(named)).toEqual(
    new Set(Object.entries(lastOfChapter).flatMap(([chapter, last]) => numbers(chapter, 1, last))),
  );
});
