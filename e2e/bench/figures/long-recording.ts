import { launchBare, type Target } from '../tools/bare-browser';
import { quantile, type Figure } from '../tools/figure';
import { expectCounted } from '../tools/expect-counted';

const ARRIVALS_PER_SECOND = 200;
const ACTIONS = 40;
const AT_ONCE = 6;

/** Input in a panel of 10,000 operations while more arrive. */
export function panelSpeed(site: string) {
  return whileRecording(site, async (page, panel) => {
    await runUpTo(10_000, page, panel);
    await page.evaluate(`stream(${ARRIVALS_PER_SECOND})`);
    const times: Record<string, number[]> = await panel.evaluate(act, ACTIONS);
    await page.evaluate('stream(0)');
    await expectCounted(panel, await page.evaluate('started()'));
    return Object.entries(times).map(([action, samples]): Figure => ({
      name: `panel with 10,000 operations: ${action}`,
      samples,
      unit: ' ms',
      limit: action === 'filter, until the search ends' ? undefined : 50,
      note: `95% within ${quantile(samples, 0.95).toFixed(0)} ms`,
    }));
  });
}

/** The heap of the page and of the panel, long after both have reached their caps. */
export function heapGrowth(site: string) {
  return whileRecording(site, async (page, panel) => {
    const heaps: number[][] = [];
    for (const total of [50_000, 100_000]) {
      await runUpTo(total, page, panel);
      heaps.push([await page.heap(), await panel.heap()]);
    }
    return ['page', 'panel'].map((place, index): Figure => {
      const [before, after] = heaps.map((heap) => heap[index]! / 1e6) as [number, number];
      return {
        name: `${place} heap from 50,000 to 100,000 operations`,
        samples: [(after / before - 1) * 100],
        unit: '%',
        limit: 10,
        note: `${before.toFixed(1)} to ${after.toFixed(1)} MB`,
      };
    });
  });
}

async function whileRecording(
  site: string,
  measure: (page: Target, panel: Target) => Promise<Figure[]>,
) {
  const browser = await launchBare(site, { extension: true });
  try {
    const { panel, frontend } = await browser.openDevTools();
    // DevTools' own list of requests has no cap, and would take the machine's time from the panel.
    await frontend.evaluate(`import('./models/logs/logs.js').then(({ NetworkLog }) =>
      setInterval(() => NetworkLog.NetworkLog.instance().reset(true), 5000))`);
    return await measure(browser.page, panel!);
  } finally {
    await browser.close();
  }
}

async function runUpTo(total: number, page: Target, panel: Target) {
  for (let started; (started = await page.evaluate('started()')) < total;) {
    await page.evaluate(`run(${Math.min(total - started, 2_000)}, ${AT_ONCE})`);
  }
  await expectCounted(panel, total);
}

/** Runs in the panel. A time runs from when the input was due until its frame is drawn. */
async function act(count: number) {
  const times: Record<string, number[]> = {};
  const find = (selector: string) => document.querySelector<any>(selector);
  const drawn = () =>
    new Promise((resolve) =>
      requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = resolve;
        port2.postMessage(null);
      }),
    );
  async function time(action: string, input: () => void) {
    const wait = 100 + Math.random() * 50;
    const due = performance.now() + wait;
    await new Promise((resolve) => setTimeout(resolve, wait));
    input();
    await drawn();
    (times[action] ??= []).push(performance.now() - due);
    return due;
  }
  const search = (text: string) => {
    find('input[type=search]').value = text;
    find('input[type=search]').dispatchEvent(new Event('input', { bubbles: true }));
  };

  for (let turn = 0; turn < count; turn++) {
    await time('scroll', () => (find('[role=grid]').scrollTop = ((turn * 37) % count) * 4000));
    await time('select', () =>
      document.querySelectorAll<any>('[data-testid=operation-row]')[8].click(),
    );
    const due = await time('filter', () => search(`Voyage${10 + turn}`));
    while (find('[data-testid=status-bar]').textContent.includes('searching')) await drawn();
    (times['filter, until the search ends'] ??= []).push(performance.now() - due);
    search('');
  }
  return times;
}
