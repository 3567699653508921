import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { CommandError } from '../support/command-error';

/** The path of something in `dist/`. This code runs from `dist/cli/`. */
export function builtFile(name: string): string {
  const path = fileURLToPath(new URL(name, new URL(/* @vite-ignore */ '..', import.meta.url)));
  if (!existsSync(path)) throw new CommandError(`${path} is missing. Run "npm run build".`);
  return path;
}
