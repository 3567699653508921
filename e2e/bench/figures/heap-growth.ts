import { COMMAND_EVENT } from '../../../src/model/channel';
import { launchBare, type Target } from '../tools/bare-browser';
import type { Figure } from '../tools/figure';
import { runUpTo, whileRecording } from '../tools/long-recording';

/** With real operations and a reader that drops what it gets, so that no DevTools slows the run. */
export async function pageHeap(site: string) {
  const { page, close } = await launchBare(site, { extension: true });
  try {
    const detail = JSON.stringify({ type: 'start', reader: 'benchmark' });
    await page.evaluate(
      `dispatchEvent(new CustomEvent('${COMMAND_EVENT}', { detail: '${detail}' }))`,
    );
    return await growth('page', page, (total) => runUpTo(total, page));
  } finally {
    await close();
  }
}

export function panelHeap(site: string) {
  return whileRecording(site, 'replayed', (page, panel) =>
    growth('panel', panel, (total) => runUpTo(total, page, panel)),
  );
}

/** Both counts are far past the caps. */
async function growth(
  place: string,
  target: Target,
  reach: (operations: number) => Promise<void>,
): Promise<Figure[]> {
  const megabytesAt = async (operations: number) => {
    await reach(operations);
    return (await target.heap()) / 1e6;
  };
  const before = await megabytesAt(50_000);
  const after = await megabytesAt(100_000);
  return [
    {
      name: `${place} heap from 50,000 to 100,000 operations`,
      samples: [(after / before - 1) * 100],
      unit: '%',
      limit: 10,
      note: `${before.toFixed(1)} to ${after.toFixed(1)} MB`,
    },
  ];
}
