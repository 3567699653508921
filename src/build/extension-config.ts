import type { UserConfig } from 'vite';

export function extensionConfig(browser: 'chrome' | 'firefox'): UserConfig {
  return { build: { outDir: `dist/${browser}` } };
}
