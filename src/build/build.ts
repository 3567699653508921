import { build } from 'vite';
import { configOf, targets } from '../../vite.config';

const named = process.argv.slice(2);

for (const target of named.length > 0 ? named : Object.keys(targets)) {
  await build({ configFile: false, logLevel: 'warn', ...configOf(target) });
  // Standard output belongs to `npm pack`, which runs this build and prints the file's name there.
  console.error(`built ${target}`);
}
