import { setTimeout as pause } from 'node:timers/promises';
import { HOOK_KEY } from '../../../src/model/channel';
import { launchBare, type BareBrowser } from '../tools/bare-browser';
import { interleave, median, type Figure } from '../tools/figure';
import { expectCounted } from '../tools/expect-counted';

interface Scenario {
  name: string;
  path: string;
  limit?: number;
  devtools?: boolean;
  /** False measures the noise: neither browser has the extension. */
  extension?: boolean;
  /** Each launch compiles the app a little differently, which is most of the noise. */
  launches: number;
  warmUp: number;
  /** Operations or requests in one run. */
  count: number;
}

const PAIRS_PER_LAUNCH = 4;
/** Longer than the hook waits before it posts, so that posting is counted. */
const SETTLE_MS = 200;

const usual = { path: '', launches: 10, warmUp: 600, count: 150 };

export const scenarios = {
  noise: { ...usual, name: 'page CPU, no extension on either side', extension: false },
  closed: { ...usual, name: 'page CPU, DevTools closed', limit: 1.05 },
  recording: { ...usual, name: 'page CPU, panel recording', limit: 1.1, devtools: true },
  large: {
    name: 'page CPU, recording 50 kB documents and 1 MB responses',
    path: '?large',
    limit: 1.15,
    devtools: true,
    launches: 4,
    warmUp: 55,
    count: 10,
  },
  plain: {
    name: 'page CPU, no GraphQL, heavy `bind` and `fetch`',
    path: 'plain',
    limit: 1.03,
    launches: 12,
    warmUp: 800,
    count: 300,
  },
} satisfies Record<string, Scenario>;

export async function pageCpu(site: string, scenario: Scenario): Promise<Figure[]> {
  const { name, limit, count, launches } = scenario;
  const pairs: [number, number][] = [];
  for (let launch = 0; launch < launches; launch++) pairs.push(...(await sample(site, scenario)));
  const [ours, without] = [0, 1].map((side) => median(pairs.map((pair) => pair[side]! / count)));
  const note = `${ours!.toFixed(2)} against ${without!.toFixed(2)} ms each`;
  return [{ name, limit, unit: '×', samples: pairs.map(([one, other]) => one / other), note }];
}

async function sample(site: string, scenario: Scenario) {
  const { path, devtools, extension = true, warmUp, count } = scenario;
  const ours = await launchBare(site + path, { extension });
  const without = await launchBare(site + path, { extension: false });
  try {
    const hooked = await ours.page.evaluate(`Symbol.for('${HOOK_KEY}') in window`);
    if (hooked !== extension) throw new Error('The hook is not where it should be.');
    const opened = devtools ? [await ours.openDevTools(), await without.openDevTools()] : [];
    for (const browser of [ours, without]) await cpuOf(browser, warmUp);
    const pairs = await interleave(
      PAIRS_PER_LAUNCH,
      () => cpuOf(ours, count),
      () => cpuOf(without, count),
    );
    if (opened[0]?.panel) await expectCounted(opened[0].panel, warmUp + PAIRS_PER_LAUNCH * count);
    return pairs;
  } finally {
    await Promise.all([ours.close(), without.close()]);
  }
}

function cpuOf({ page }: BareBrowser, count: number) {
  return page.threadTime(async () => {
    await page.evaluate(`run(${count})`);
    await pause(SETTLE_MS);
  });
}
