// npm runs `prepare` when it packs this folder, when it installs it into another project from git,
// and after every install in a checkout. Only the last needs no build.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';

const shipped = ['hook', 'viewer', 'chrome', 'firefox', 'cli'];
const {
  npm_command: command = '',
  npm_config_local_prefix: project,
  npm_config_global,
} = process.env;

const packs = ['pack', 'publish', 'link'].includes(command) || npm_config_global === 'true';
const isCheckout = project !== undefined && realpathSync(project) === realpathSync('.');

if (packs || !isCheckout) {
  if (!existsSync('node_modules/vite')) {
    npm('ci --include=dev --global=false --dry-run=false --ignore-scripts --no-audit --no-fund');
  }
  npm(`run build -- ${shipped.join(' ')}`);
}

/**
 * Standard output belongs to `npm pack`, which prints the file's name there.
 * @param {string} args
 * @returns {void}
 */
function npm(args) {
  const { status } = spawnSync(`npm ${args}`, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
