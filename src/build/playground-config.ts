import type { UserConfig } from 'vite';

export function playgroundConfig(): UserConfig {
  return { build: { outDir: 'dist/playground' } };
}
