import { defineConfig } from 'vite';
import { offlineCopy, policyTag } from './scripts/build-plugins.ts';

export default defineConfig({
  base: './',
  plugins: [policyTag(), offlineCopy()],
  worker: { format: 'es' },
  optimizeDeps: { entries: ['index.html', 'workers/*.ts'] },
  // Plotly and h5wasm are large, and load on demand.
  build: { target: 'es2023', chunkSizeWarningLimit: 6000, reportCompressedSize: false },
});
