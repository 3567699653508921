import { readFileSync } from 'node:fs';
import type { Plugin, UserConfig } from 'vite';

/** `dist/cli/`: the command and the Playwright fixture, with every library but Playwright inside. */
export function cliConfig(): UserConfig {
  return {
    publicDir: false,
    plugins: [fixtureTypes()],
    define: { 'process.env.NODE_ENV': '"production"' },
    ssr: { noExternal: true, external: ['playwright'] },
    build: {
      ssr: true,
      outDir: 'dist/cli',
      target: 'node20',
      license: { fileName: 'licenses.md' },
      rolldownOptions: {
        input: { querytrail: 'src/cli/main.ts', playwright: 'src/cli/playwright/playwright.ts' },
        // One folder for all, because the code finds the rest of `dist/` from its own address.
        output: { entryFileNames: '[name].js', chunkFileNames: 'part-[name].js' },
      },
    },
  };
}

function fixtureTypes(): Plugin {
  return {
    name: 'fixture-types',
    generateBundle() {
      const source = readFileSync('src/cli/playwright/public-types.d.ts', 'utf8');
      this.emitFile({ type: 'asset', fileName: 'playwright.d.ts', source });
    },
  };
}
