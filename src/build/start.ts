// `npm start`, after the build: shows the playground in a browser, or audits it where none can be shown.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { startPlayground } from '../playground/server/start-playground';

const root = new URL('../../', import.meta.url);

const playground = await startPlayground();
console.error(`The playground and its course are at ${playground.url}`);
if (hasDisplay()) {
  process.exitCode = await querytrail('open', playground.url);
} else {
  console.error('There is no display, so here is an audit of it. "npm run course" keeps it up.');
  process.exitCode = await querytrail('audit', playground.url);
}
await playground.close();

function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  if (process.platform === 'darwin' || process.platform === 'win32') return !SSH_CONNECTION;
  return Boolean(DISPLAY || WAYLAND_DISPLAY);
}

/** Runs the built command, and gives its exit status. */
async function querytrail(...words: string[]): Promise<number> {
  const { bin } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8')) as {
    bin: { querytrail: string };
  };
  const command = fileURLToPath(new URL(bin.querytrail, root));
  const child = spawn(process.execPath, [command, ...words], { stdio: 'inherit' });
  // The command closes its browser before it exits, so it is asked to stop and then waited for.
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  const [status] = (await once(child, 'exit')) as [number | null];
  return status ?? 1;
}
