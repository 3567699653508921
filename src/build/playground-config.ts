import type { UserConfig } from 'vite';

/** `dist/playground`: the course's page, minified and in production mode like any real app. */
export function playgroundConfig(): UserConfig {
  return {
    root: 'src/playground',
    mode: 'production',
    publicDir: false,
    define: { 'globalThis.__DEV__': 'false' },
    build: { outDir: '../../dist/playground', emptyOutDir: true, target: 'es2022' },
  };
}
