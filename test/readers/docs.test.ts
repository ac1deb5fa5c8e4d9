import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DOC_TABLES, withTable } from '../../scripts/doc-tables';

test.each(DOC_TABLES)('the table of $name in $path is current (npm run docs)', (table) => {
  const text = readFileSync(table.path, 'utf8');
  expect(text).toBe(withTable(text, table));
});
