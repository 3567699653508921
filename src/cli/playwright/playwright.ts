import type * as Public from './public-types';
import { runningPlaywright } from './running-playwright';
import { TestRecording } from './test-recording';

const playwright = runningPlaywright();

export const querytrailFixtures: typeof Public.querytrailFixtures = {
  querytrailOptions: [{}, { option: true }],

  async querytrail({ querytrailOptions }, use, testInfo) {
    const recording = new TestRecording(querytrailOptions);
    await use(recording);
    await recording.attachTo(testInfo);
  },

  // Hung on `context` and not automatic, so that a test with no page starts no browser.
  async context({ context, querytrail }, use) {
    await querytrail.record(context);
    await use(context);
    await (querytrail as TestRecording).stop();
  },
};

export const test: typeof Public.test =
  playwright.test.extend<Public.QuerytrailFixtures>(querytrailFixtures);

export const expect: typeof Public.expect = playwright.expect;
