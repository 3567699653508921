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
        const strict = `"use strict";${shareLiterals(file.code)}`;
        const { code, error } = minify(strict, { module: false, compress: { passes: 2 } });
        if (error) throw error;
        file.code = code;
      }
    },
  };
}
