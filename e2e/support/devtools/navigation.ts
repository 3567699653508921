import type { Evaluator } from './surface';
import { until } from './until';

/** Navigates from inside the page, which works alike in both browsers and keeps their page caches. */
export function navigation({ evaluate }: Evaluator) {
  async function navigate(statement: string) {
    const mark = Math.random();
    await evaluate(`document.leftAt = ${mark}`);
    // Later, so that the answer is on its way before the page goes.
    await evaluate(`void setTimeout(() => { ${statement} })`);
    await until(`the page after ${statement}`, () =>
      evaluate(`document.leftAt !== ${mark} && document.readyState === 'complete'`),
    );
  }

  return {
    goto: (url: string) => navigate(`location.assign(${JSON.stringify(url)})`),
    reload: () => navigate('location.reload()'),
    back: () => navigate('history.back()'),
  };
}
