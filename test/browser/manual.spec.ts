import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from './fixtures';

test('the manual names every call', async ({ page }) => {
  const manual = readFileSync('docs/scripting.md', 'utf8');
  const calls = await page.evaluate(() => Object.keys(window.tiepoint));
  expect(calls).toContain('calibrate');
  expect(calls.filter((name) => !new RegExp(`\`${name}[(\`]`).test(manual))).toEqual([]);
});

test("the manual's links lead to its pages", () => {
  const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((path) =>
    path.endsWith('.md'),
  );
  const targets = pages.flatMap((path) =>
    [...readFileSync(path, 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) =>
      join(dirname(path), target),
    ),
  );
  expect(targets).toEqual(expect.arrayContaining(pages.slice(1)));
  expect(targets.filter((path) => !existsSync(path))).toEqual([]);
});
