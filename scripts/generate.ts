// Runs every script in generate/. Each writes a *.generated.ts file or a file in public/generated/.
import { readdirSync } from 'node:fs';

const folder = new URL('generate/', import.meta.url);
for (const name of readdirSync(folder).sort()) await import(new URL(name, folder).href);
