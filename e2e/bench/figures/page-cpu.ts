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
  /** Each gives one pair. Launches compile the app differently, which is most of the noise. */
  launches: number;
  warmUp: number;
  /** Short, because the machine's speed drifts within seconds. */
  turns: number;
  /** Operations or requests in one turn. */
  count: number;
}

/** Time for the hook to post and the panel to draw, which must not fall into the other side's turn. */
const SETTLE_MS = 700;

const usual = {
  path: '',
  launches: 16,
  warmUp: 600,
  turns: 40,
  count: 25,
};

const recording = { ...usual, devtools: true, turns: 10, count: 100 };

export const scenarios = {
  noise: { ...usual, name: 'page CPU, no extension on either side', extension: false },
  closed: { ...usual, name: 'page CPU, DevTools closed', limit: 1.05 },
  recording: { ...recording, name: 'page CPU, panel recording', limit: 1.1 },
  'recording-get': {
    ...recording,
    name: 'page CPU, panel recording GET requests, for which it follows the network log',
    path: '?get',
    launches: 8,
  },
  large: {
    name: 'page CPU, recording 50 kB documents and 1 MB responses',
    path: '?large',
    limit: 1.15,
    devtools: true,
    launches: 8,
    warmUp: 55,
    turns: 8,
    count: 6,
  },
  plain: {
    name: 'page CPU, no GraphQL, heavy `bind` and `fetch`',
    path: 'plain',
    limit: 1.03,
    launches: 16,
    warmUp: 800,
    turns: 40,
    count: 50,
  },
} satisfies Record<string, Scenario>;

export async function pageCpu(site: string, scenario: Scenario): Promise<Figure[]> {
  const { name, limit, launches } = scenario;
  const pairs: [number, number][] = [];
  for (let launch = 0; launch < launches; launch++)
    pairs.push(await sample(site, scenario, launch % 2 === 0));
  const [ours, without] = [0, 1].map((side) => median(pairs.map((pair) => pair[side]!)));
  const note = `${ours!.toFixed(2)} against ${without!.toFixed(2)} ms each`;
  return [{ name, limit, unit: '×', samples: pairs.map(([one, other]) => one / other), note }];
}

/** Milliseconds for each operation, with the extension and without. */
async function sample(
  site: string,
  scenario: Scenario,
  oursFirst: boolean,
): Promise<[number, number]> {
  const { path, devtools, extension = true, warmUp, turns, count } = scenario;
  // The sides take turns here too: the browser that starts first tends to measure a little slower.
  const first = await launchBare(site + path, { extension: extension && oursFirst });
  const second = await launchBare(site + path, { extension: extension && !oursFirst });
  const [ours, without] = oursFirst ? [first, second] : [second, first];
  try {
    const hooked = await ours.page.evaluate(`Symbol.for('${HOOK_KEY}') in window`);
    if (hooked !== extension) throw new Error('The hook is not where it should be.');
    const opened = devtools ? [await ours.openDevTools(), await without.openDevTools()] : [];
    const run = async ({ page }: BareBrowser, operations: number) => {
      await page.evaluate(`run(${operations})`);
      if (devtools) await pause(SETTLE_MS);
    };
    for (const browser of [first, second]) await run(browser, warmUp);
    const clocks = [await ours.page.threadClock(), await without.page.threadClock()] as const;
    await interleave(
      turns,
      () => run(ours, count),
      () => run(without, count),
    );
    await pause(SETTLE_MS);
    const measured = turns * count;
    const pair: [number, number] = [(await clocks[0]()) / measured, (await clocks[1]()) / measured];
    if (opened[0]?.panel) await expectCounted(opened[0].panel, warmUp + measured);
    return pair;
  } finally {
    await Promise.all([ours.close(), without.close()]);
  }
}
