import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import AxeBuilder from '@axe-core/playwright';
import type { Browser } from 'playwright';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../support/browser';
import { openViewer, startApp, viewerPath, VOYAGE } from './support/harness';

const OUTCOMES = ['Miss → retried', 'Hit', 'From cache', 'Miss → retried', 'Hash mismatch'];
const SECRETS = /s3cr3t-t0ken|hunter2/;

let browser: Browser;
let app: Awaited<ReturnType<typeof startApp>>;
let live: Awaited<ReturnType<typeof app.open>>;
let folder: string;
let recording: string;
let manifest: string;

beforeAll(async () => {
  [browser, app] = await Promise.all([launchChromium(), startApp()]);
  folder = await mkdtemp(join(tmpdir(), 'querytrail-panel-'));
  live = await app.open(browser);
  await live.runTypical();
  recording = await live.panel.save('Save recording');
  manifest = await live.panel.downloaded(() =>
    live.panel.choose('Files and more', 'Export Apollo manifest'),
  );
});

afterAll(async () => {
  await Promise.all([browser.close(), app.site.close()]);
  await rm(folder, { recursive: true });
});

test('saves credentials only when asked, and responses unless asked not to', async () => {
  expect(recording).not.toMatch(SECRETS);
  expect(recording).toContain('Ship 77');
  const other = await live.panel.save(
    'Save recording',
    'Include credentials',
    'Leave out responses',
  );
  expect(other).toMatch(SECRETS);
  expect(other).not.toContain('Ship 77');

  const trace = await live.panel.save('Export OTLP trace');
  expect(trace).not.toMatch(SECRETS);
  const { spans } = JSON.parse(trace).resourceSpans[0].scopeSpans[0];
  expect(spans.filter((span: any) => !span.parentSpanId)).toHaveLength(5);
});

test('opens a recording with no server, and keeps it when a bad file follows', async () => {
  const { page, panel, requests, errors } = await openViewer(browser);
  expect(await panel.text('empty-state')).toContain('Open a recording or a HAR file');
  await panel.openFiles({ 'staging.txt': gzipSync(recording) });
  await expect.poll(() => panel.column('outcome')).toEqual(OUTCOMES);

  for (const [name, content, cause] of [
    ['cut.json', recording.slice(0, recording.length / 2), /cut/i],
    ['newer.json', recording.replace(/"version": ?1/, '"version":99'), /version|newer/i],
    ['page.html', '<!doctype html><p>Sign in', /HTML/],
    ['cut-manifest.json', manifest.slice(0, -40), /cut/i],
  ] as const) {
    await panel.openFiles({ [name]: content });
    await expect.poll(() => panel.text('problem-banner')).toContain(`Could not open ${name}.`);
    expect((await panel.text('problem-banner')).replace(name, '')).toMatch(cause);
    expect(await panel.column('outcome')).toEqual(OUTCOMES);
  }

  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'damaged.json'));
      return transfer;
    },
    recording.replace('"type":"response"', '"type":"damaged"'),
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  expect(await panel.text('file-banner')).toContain('Skipped 1 broken entry');
  expect(await page.getByTestId('problem-banner').count()).toBe(0);
  expect(requests).toHaveLength(1);
  expect(errors).toEqual([]);
});

test('shows a HAR file over the live page, which is still recorded', async () => {
  const path = join(folder, 'traffic.har');
  const source = await app.open(browser, { recordHar: { path, urlFilter: /graphql/ } });
  await source.run(VOYAGE);
  await source.run(VOYAGE);
  await source.page.context().close();

  const { panel, run } = await app.open(browser);
  await panel.openFiles({ 'traffic.har': await readFile(path) });
  await expect.poll(() => panel.column('outcome')).toEqual(['Miss → retried', 'Hit']);
  await run('query Meanwhile { echo }');
  await panel.button('Back to the page').click();
  await expect.poll(() => panel.column('name')).toEqual(['Meanwhile']);
});

test('loads the manifest that it exported, and shows what is missing and never used', async () => {
  const { panel } = await openViewer(browser);
  const edited = JSON.parse(manifest);
  edited.operations = edited.operations.filter(({ name }: any) => name === 'Voyage');
  edited.operations.push({ id: 'a1', name: 'Old', type: 'query', body: 'query Old { echo }' });
  await panel.openFiles({ 'list.json': JSON.stringify(edited), 'staging.json': recording });
  await expect.poll(() => panel.column('outcome')).toEqual(OUTCOMES);
  await panel.view('Manifest');
  expect(await panel.text('totals')).toMatch(/Entries 2\s+Never used 1\s+Operations not in it 2/);
  await panel.frame.getByLabel('Only never used').check();
  expect(await panel.column('name')).toEqual(['Old']);
  await panel.button('Unload').click();
  expect(await panel.text('empty-state')).toContain('No manifest is loaded');
});

test('is a report once files are written into it, with no serious fault of accessibility', async () => {
  const path = join(folder, 'report.html');
  const page = (await readFile(viewerPath, 'utf8'))
    .replace('id="querytrail-recording">', (tag) => tag + recording.replaceAll('<', '\\u003c'))
    .replace('id="querytrail-manifest">', (tag) => `${tag}{"a1":"query Old { echo }"}`);
  await writeFile(path, page);
  const report = await openViewer(browser, path);
  const { panel } = report;
  await expect.poll(() => panel.column('outcome')).toEqual(OUTCOMES);

  const scenes = {
    async operations() {
      await panel.button('Filters').click();
      await panel.rows.last().click();
    },
    ...Object.fromEntries(
      ['Persisted', 'Transforms', 'Manifest'].map((view) => [
        view,
        async () => {
          await panel.view(view);
          await panel.frame.getByRole('row').nth(1).click();
        },
      ]),
    ),
    async findings() {
      await panel.view('Findings');
      await panel.frame.getByText('Evidence').first().click();
      await panel.openFiles({ 'empty.json': '' });
      await panel.frame.getByRole('alert').waitFor();
      await panel.button('Files and more').click();
    },
    dialog: () => panel.frame.getByRole('menuitem', { name: 'Save recording' }).click(),
  };
  const serious = [];
  for (const [scene, show] of Object.entries(scenes)) {
    await show();
    for (const colorScheme of ['light', 'dark'] as const) {
      await report.page.emulateMedia({ colorScheme });
      await report.page.locator(`html[data-theme=${colorScheme}]`).waitFor();
      const axe = new AxeBuilder({ page: report.page }).setLegacyMode();
      // The themes differ only in their colours.
      if (colorScheme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block']);
      for (const { id, impact, nodes } of (await axe.analyze()).violations) {
        if (impact !== 'serious' && impact !== 'critical') continue;
        serious.push(`${scene}, ${colorScheme}: ${id} in ${nodes[0]!.html}`);
      }
    }
  }
  expect(serious).toEqual([]);
  expect(report.errors).toEqual([]);
});
