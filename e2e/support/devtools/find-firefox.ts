import { spawnSync } from 'node:child_process';

/** The browser that `QUERYTRAIL_FIREFOX` names, or else the first on PATH. */
export function findFirefox() {
  const named = process.env.QUERYTRAIL_FIREFOX;
  const found = (named ? [named] : ['firefox-esr', 'firefox']).find(
    (name) => spawnSync(name, ['--version']).status === 0,
  );
  if (!found) throw new Error('No Firefox on PATH. Install it, or set QUERYTRAIL_FIREFOX.');
  return found;
}
