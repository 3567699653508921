import type { Plugin } from 'vite';
import { limits } from '../../model/limits';

/** Writes each limit as its number, so that the table is left out of the bundle. */
export function inlineLimits(): Plugin {
  return {
    name: 'inline-limits',
    transform(code, id) {
      if (id.endsWith('/model/limits.ts')) return { moduleSideEffects: false };
      return code.replace(/\blimits\.(\w+)/g, (text, name: keyof typeof limits) =>
        String(limits[name] ?? text),
      );
    },
  };
}
