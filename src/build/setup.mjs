// @ts-check
// Installs what `npm start` lacks, or with `--tests` what `npm test` lacks. It runs before any
// package is there, so it starts with nothing but Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/**
 * @typedef {object} Browser
 * @property {string} name
 * @property {string} debianPackage
 * @property {string} setting The environment variable that names its program.
 * @property {[file: string, name: string]} finder The project's function that finds it, or throws.
 */

/** @type {Browser} */
const chromium = {
  name: 'Chromium',
  debianPackage: 'chromium',
  setting: 'QUERYTRAIL_CHROMIUM',
  finder: ['src/cli/browser/find-chromium.ts', 'findChromium'],
};

/** @type {Browser} */
const firefox = {
  name: 'Firefox',
  debianPackage: 'firefox-esr',
  setting: 'QUERYTRAIL_FIREFOX',
  finder: ['e2e/support/devtools/find-firefox.ts', 'findFirefox'],
};

const root = new URL('../../', import.meta.url);
const flags = process.argv.slice(2);

checkNode();
if (packagesAreStale()) installPackages();
if (!flags.includes('--no-browser')) {
  await installBrowsers(flags.includes('--tests') ? [chromium, firefox] : [chromium]);
}

/** @returns {void} */
function checkNode() {
  const needed = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) >= 0) return;
  stop(`Querytrail needs Node.js ${needed} or later, and this is ${process.versions.node}.`);
}

/** @returns {boolean} */
function packagesAreStale() {
  // npm writes this file last, so an install that was cut off has none.
  if (!existsSync(new URL('node_modules/.package-lock.json', root))) return true;
  return Object.entries(readJson('package-lock.json').packages).some(([folder, locked]) => {
    if (!folder) return false;
    const file = `${folder}/package.json`;
    if (!existsSync(new URL(file, root))) return !locked.optional;
    // The lock file drops a leading "v" and a build suffix.
    return readJson(file).version.replace(/^v|\+.*/g, '') !== locked.version;
  });
}

/** @returns {void} */
function installPackages() {
  console.error('Installing npm packages…');
  // No package needs its install script, and the project's own would build a second time.
  const quietly = '--no-audit --no-fund --loglevel=error';
  const install = `npm install --no-save --include=dev --ignore-scripts ${quietly}`;
  if (!run(install)) stop('The npm packages could not be installed; npm says why above.');
}

/**
 * @param {Browser[]} browsers
 * @returns {Promise<void>}
 */
async function installBrowsers(browsers) {
  let missing = await findMissing(browsers);
  const asRoot = missing.length > 0 ? aptPrefix() : null;
  if (asRoot !== null) {
    console.error(`Installing with apt: ${debianPackages(missing)}…`);
    const apt = `${asRoot}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
    run(`${apt} update`);
    run(`${apt} install -y --no-install-recommends ${debianPackages(missing)}`);
    missing = await findMissing(missing);
  }
  if (missing.length === 0) return;
  const names = missing.map(({ name }) => name).join(' and ');
  const settings = missing.map(({ setting }) => setting).join(' and ');
  stop(
    `${names} must be installed (on Debian: sudo apt-get install ${debianPackages(missing)}), or named by ${settings}.`,
  );
}

/**
 * @param {Browser[]} browsers
 * @returns {Promise<Browser[]>}
 */
async function findMissing(browsers) {
  const { tsImport } = await import('tsx/esm/api');
  const missing = [];
  for (const browser of browsers) {
    const [file, name] = browser.finder;
    const find = (await tsImport(new URL(file, root).href, import.meta.url))[name];
    try {
      find();
    } catch (error) {
      // Installing would not mend a setting that names the wrong file.
      if (process.env[browser.setting]) stop(/** @type {Error} */ (error).message);
      missing.push(browser);
    }
  }
  return missing;
}

/** @returns {string | null} What to put before `apt-get` to run it without asking for a password. */
function aptPrefix() {
  if (spawnSync('apt-get', ['--version']).status !== 0) return null;
  if (process.getuid?.() === 0) return '';
  return spawnSync('sudo', ['-n', 'true']).status === 0 ? 'sudo -n ' : null;
}

/**
 * @param {Browser[]} browsers
 * @returns {string}
 */
function debianPackages(browsers) {
  return browsers.map(({ debianPackage }) => debianPackage).join(' ');
}

/**
 * @param {string} command Its output goes to standard error, which leaves the other to the report.
 * @returns {boolean}
 */
function run(command) {
  const cwd = fileURLToPath(root);
  return spawnSync(command, { cwd, shell: true, stdio: ['ignore', 2, 2] }).status === 0;
}

/**
 * @param {string} file
 * @returns {any}
 */
function readJson(file) {
  return JSON.parse(readFileSync(new URL(file, root), 'utf8'));
}

/**
 * @param {string} message
 * @returns {never}
 */
function stop(message) {
  console.error(message);
  process.exit(1);
}
