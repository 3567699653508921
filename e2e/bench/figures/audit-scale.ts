import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { writeRecording } from '../../../src/formats/recording/write-recording';
import type { Batch } from '../../../src/model/events';
import { launchChromium } from '../../support/browser';
import { root } from '../../support/bundle';
import { record } from '../../support/record';
import { interleave, median, type Figure } from '../tools/figure';

const PAIRS = 3;
const OPERATIONS_PER_VISIT = 2_000;
/** Several files, as from shards: one of 100,000 operations would pass the import limit. */
const OPERATIONS_PER_FILE = 10_000;
const PRINT_PEAK = `data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))`;

export async function auditScale(site: string): Promise<Figure[]> {
  const folder = await mkdtemp(join(tmpdir(), 'querytrail-bench-'));
  try {
    const visit = await recordVisit(site);
    const files: string[] = [];
    for (let shard = 0; shard < 10; shard++) files.push(await writeShard(folder, shard, visit));
    const pairs = await interleave(
      PAIRS,
      () => audit(files),
      () => audit(files.slice(0, 1)),
    );
    const megabytes = Math.round((await stat(files[0]!)).size / 1e6);
    return (['seconds', 'megabytes'] as const).map((measure) => {
      const [large, small] = [0, 1].map((side) =>
        median(pairs.map((pair) => pair[side]![measure])),
      );
      return {
        name: `\`audit\` of 100,000 operations against 10,000: ${measure === 'seconds' ? 'time' : 'peak memory'}`,
        samples: pairs.map(([one, other]) => one[measure] / other[measure]),
        unit: '×',
        limit: 12,
        note: `${large!.toFixed(1)} against ${small!.toFixed(1)} ${measure}; ${megabytes} MB a file`,
      };
    });
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** A visit to a warm server, so that its copies give no finding. */
async function recordVisit(site: string) {
  const browser = await launchChromium();
  try {
    await (await record(browser, site)).page.evaluate('run(50)');
    const { page, batches } = await record(browser, site);
    await page.evaluate(`run(${OPERATIONS_PER_VISIT}, 4)`);
    return await batches();
  } finally {
    await browser.close();
  }
}

async function writeShard(folder: string, shard: number, visit: Batch[]) {
  const batches = Array.from({ length: OPERATIONS_PER_FILE / OPERATIONS_PER_VISIT }, (_, copy) =>
    visit.map(({ source, events }) => ({ source: `${source}-${shard}-${copy}`, events })),
  );
  const file = join(folder, `shard-${shard}.json`);
  await writeFile(file, writeRecording(batches.flat(), {}));
  return file;
}

async function audit(files: string[]) {
  const { bin } = JSON.parse(await readFile(join(root, 'package.json'), 'utf8'));
  const command = [join(root, bin.querytrail), 'audit', ...files, '--format', 'json'];
  const start = performance.now();
  const child = spawn(process.execPath, ['--import', PRINT_PEAK, ...command], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const [errors, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  if (status !== 0) throw new Error(`The audit ended with status ${status}: ${errors}`);
  const peakKilobytes = Number(errors.trim().split('\n').at(-1));
  return { seconds: (performance.now() - start) / 1000, megabytes: peakKilobytes / 1000 };
}
