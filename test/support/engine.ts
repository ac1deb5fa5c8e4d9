// The page's own engine, in one thread and on an in-memory store.
import 'fake-indexeddb/auto';
import { createEngine } from '../../src/engine/create-engine';
import { runJob } from '../../src/engine/run-job';

// Node 20 has no navigator, which the store asks for its quota.
globalThis.navigator ??= {};

export const engine = createEngine({
  workers: 1,
  run: (job, { onProgress = () => undefined }) =>
    runJob(job, { progress: onProgress, transfer: () => undefined }),
  show: (_, options, work) => work(options),
  announce: () => undefined,
});

export const addFile = async (file, options) => (await engine.addFiles([file], options))[0];
