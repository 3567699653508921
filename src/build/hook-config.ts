import { build, type Rolldown, type UserConfig } from 'vite';
import { arrowFunctions } from './hook/arrow-functions';
import { inlineLimits } from './hook/inline-limits';
import { internalNames } from './hook/internal-names';
import { secondMinifier } from './hook/second-minifier';

const ENTRY = 'src/hook/hook.iife.ts';

/** As local variables they get short names. None may be one that the hook or an app replaces. */
const FREQUENT_GLOBALS =
  'Array, ArrayBuffer, Function, Object, String, TextDecoder, Uint8Array, WeakMap, WeakSet, window';

let latest: string | undefined;

/** `dist/hook/hook.js`: the hook alone, for the command, the fixture and the course. */
export function hookConfig(): UserConfig {
  const internal = new RegExp(`^(${internalNames(ENTRY).join('|')})$`);
  return {
    publicDir: false,
    plugins: [
      inlineLimits(),
      arrowFunctions(),
      secondMinifier(),
      {
        name: 'remember-hook',
        generateBundle(_options, bundle) {
          latest = (bundle['hook.js'] as Rolldown.OutputChunk).code;
        },
      },
    ],
    build: {
      outDir: 'dist/hook',
      target: 'es2022',
      rolldownOptions: {
        input: ENTRY,
        checks: { pluginTimings: false },
        output: {
          format: 'iife',
          entryFileNames: 'hook.js',
          strict: false,
          intro: `var { ${FREQUENT_GLOBALS} } = globalThis;`,
          minify: { compress: { target: 'es2022' }, mangleProps: { include: internal } },
        },
      },
    },
  };
}

/** The text of `dist/hook/hook.js`, which is built first unless this process has just done so. */
export async function builtHook(): Promise<string> {
  if (!latest) await build({ configFile: false, logLevel: 'warn', ...hookConfig() });
  return latest as string;
}
