import { readFileSync, writeFileSync } from 'node:fs';
import { DOC_TABLES, withTable } from './doc-tables';

for (const table of DOC_TABLES) writeFileSync(table.path, withTable(readFileSync(table.path, 'utf8'), table));
