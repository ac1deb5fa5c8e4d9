// What the kernel offers. AssemblyScript, compiled by scripts/generate/kernel.ts.
export { narrow, widen } from './columns.as';
export { buildLevels } from './levels.as';
export { locate } from './locate.as';
export { seeSea } from './sea.as';
export { trace } from './transfer.as';
