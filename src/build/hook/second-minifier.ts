import { minify } from 'uglify-js';
import type { Plugin } from 'vite';
import { shareLiterals } from './share-literals';

/** UglifyJS is slower than the bundler's minifier, and finds three percent more after it. */
export function secondMinifier(): Plugin {
  return {
    name: 'second-minifier',
    generateBundle(_options, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type !== 'chunk') continue;
        // In sloppy mode, the hook's wrappers would box or replace the `this` that the app gave them.
        file.code = uglify(uglify(`"use strict";${shareLiterals(file.code)}`));
      }
    },
  };
}

/** Names are shortened last, and a second run over those finds more. */
function uglify(source: string): string {
  const { code, error } = minify(source, { module: false, compress: { passes: 4 } });
  if (error) throw error;
  return code;
}
