import type { UserConfig } from 'vite';

export function viewerConfig(): UserConfig {
  return { build: { outDir: 'dist/viewer' } };
}
