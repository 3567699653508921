import type { UserConfig } from 'vite';

/** `dist/hook/hook.js`: the hook alone, for the command, the fixture and the course. */
export function hookConfig(): UserConfig {
  return {
    publicDir: false,
    build: {
      outDir: 'dist/hook',
      target: 'es2022',
      rolldownOptions: {
        input: 'src/hook/hook.iife.ts',
        output: { format: 'iife', entryFileNames: 'hook.js', strict: true },
      },
    },
  };
}
