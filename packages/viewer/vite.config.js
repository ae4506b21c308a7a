import { defineConfig } from 'vite';

export default defineConfig({
  root: 'src/page',
  base: './',
  build: {
    outDir: '../../dist/site',
    emptyOutDir: true,
    license: { fileName: 'third-party-licences.txt' },
    // The chunk with three is large, and loads only when an arm is seen.
    chunkSizeWarningLimit: 700,
  },
});
