import type { UserConfig } from 'vite';

export function cliConfig(): UserConfig {
  return { build: { outDir: 'dist/cli' } };
}
