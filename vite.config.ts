import { defineConfig } from 'vite';
import { commandBundle, offlineCopy, policyTag } from './scripts/build-plugins.ts';
import { hdf5Binary } from './scripts/hdf5-binary.ts';

export default defineConfig({
  base: './',
  plugins: [policyTag(), offlineCopy(), commandBundle()],
  worker: {
    format: 'es',
    plugins: () => [hdf5Binary()],
    rolldownOptions: {
      // satellite.js can load a WebAssembly propagator, which is never called here.
      external: [/^#wasm-/],
      // The way from files to a run is one script: each worker would otherwise fetch forty, a few at each step.
      output: {
        codeSplitting: {
          groups: [{ name: 'main-job', test: /engine[\\/].*(add-file|make-run|pair-chunks|run-plan)\.ts$/ }],
        },
      },
    },
  },
  optimizeDeps: { entries: ['index.html', 'workers/*.ts'] },
  // Plotly and h5wasm are large, and load on demand.
  build: {
    target: 'es2023',
    chunkSizeWarningLimit: 6000,
    reportCompressedSize: false,
    rolldownOptions: {
      input: ['index.html', 'no-views.html'],
      // The page reads the list of worker calls, but only workers load them.
      external: (_, importer) => importer?.endsWith('/engine/worker-calls.ts'),
    },
  },
});
