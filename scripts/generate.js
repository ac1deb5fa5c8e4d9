// Runs every script in generate/. Each writes *.generated.* files, or a file in public/generated/.
import { readdirSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { register } from 'tsx/esm/api';

// The AssemblyScript compiler is itself WebAssembly, and is done before V8's optimising of it would pay.
setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering');
// It loads before tsx does, which would spend seconds searching its 13 MB for imports.
await import('assemblyscript/asc');
register();

const folder = new URL('generate/', import.meta.url);
for (const name of readdirSync(folder).sort()) await import(new URL(name, folder).href);
