import { until } from '../../support/devtools/until';
import type { Target } from './bare-browser';

/** Waits until the panel's status bar counts these operations: a figure means nothing without. */
export function expectListed(panel: Target, operations: number) {
  const words = `${operations.toLocaleString('en-US')} operations`;
  return until(`the panel to list ${words}`, () =>
    panel.evaluate((words) => document.body.innerText.includes(words), words),
  );
}
