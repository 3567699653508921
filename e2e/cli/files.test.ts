import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchChromium } from '../support/browser';
import { auditJson, cliPath, run, runCli, temporaryFolder } from '../support/cli';
import { startSite } from '../support/site';
import { namesIn, startShop, type Shop } from './shop';

const folder = temporaryFolder();
const at = (name: string) => join(folder, name);
const read = (name: string) => readFileSync(at(name), 'utf8');
const HOSTILE = '</script><script>window.hacked = true</script>';

let shop: Shop;
let live: any;

beforeAll(async () => {
  shop = await startShop();
  writeFileSync(
    at('drive.mjs'),
    `export default ({ page }) => page.evaluate(async () => {
      for (const id of ['1', '${HOSTILE}']) await ship(id).catch(() => {});
      await echo('hunter2-4711').catch(() => {});
    });`,
  );
  const save = (query: string, name: string) =>
    auditJson(
      `${shop.url}?quiet&${query}`,
      '--idle=50',
      '--script',
      at('drive.mjs'),
      '--save',
      at(name),
    );
  live = (await save('', 'cold.json')).report;
  await Promise.all([save('', 'warm.json'), save('add=tonnage&minify', 'changed.json')]);
});
afterAll(() => shop.close());

describe('recordings', () => {
  it('give the report of the live audit, also as gzipped UTF-16', async () => {
    writeFileSync(at('odd.txt'), gzipSync(Buffer.from(`\uFEFF${read('cold.json')}`, 'utf16le')));

    const [plain, odd] = await Promise.all([auditJson(at('cold.json')), auditJson(at('odd.txt'))]);

    expect(namesIn(live)).toEqual(['Voyage', 'Voyage', 'Echo']);
    expect(plain.report.findings).toEqual(live.findings);
    expect(plain.report.persisted).toEqual(live.persisted);
    const facts = ({ steps, attempts, persisted }: any) => ({ steps, attempts, persisted });
    expect(plain.report.operations.map(facts)).toEqual(live.operations.map(facts));
    expect(odd.report).toEqual(plain.report);
  });

  it('are merged in the order that operations started', async () => {
    const { report } = await auditJson(at('warm.json'), at('cold.json'));

    expect(report.operations.map(({ persisted }: any) => persisted)).toEqual([
      ...['miss-retried', 'hit', 'miss-retried'],
      ...['hit', 'hit', 'hit'],
    ]);
  });

  it('hold no credential, and neither does the report', () => {
    expect(read('cold.json') + JSON.stringify(live)).not.toMatch(/app-token-4711|hunter2-4711/);
  });
});

describe('reports', () => {
  it('show the diffs and the negotiation as text', async () => {
    const { status, stdout } = await runCli(['audit', at('cold.json')]);

    expect(status).toBe(0);
    expect(stdout).toContain('addField: added field ship.flag');
    expect(stdout).toMatch(/\+ +flag\n/);
    expect(stdout).toMatch(/attempt 1: POST hash \w+… → 200 not found/);
    expect(stdout).toMatch(/attempt 2: POST hash \w+… \+ text → 200 executed/);
    expect(stdout).toContain('3 operations · 0 errors · 0 warnings');
  });

  it('fail on a finding unless told not to', async () => {
    const [failed, lenient] = await Promise.all([
      auditJson(at('changed.json')),
      runCli(['audit', at('changed.json'), '--fail-on', 'never', '--format', 'markdown']),
    ]);

    expect(failed.status).toBe(1);
    expect(failed.report.findings[0]).toMatchObject({ rule: 'hash-mismatch', operation: 0 });
    expect(lenient.status).toBe(0);
    expect(lenient.stdout).toContain('### error hash-mismatch');
  });

  it('are the panel itself as HTML, which loads nothing and runs no page text', async () => {
    const baseline = ['--baseline', at('html.base')];
    await runCli(['audit', at('changed.json'), ...baseline, '--update-baseline']);
    await runCli([
      'audit',
      at('cold.json'),
      ...baseline,
      '--format=html',
      '--output',
      at('out/report.html'),
    ]);
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const requests: string[] = [];
      page.on('request', (request) => requests.push(request.url()));
      await page.goto(pathToFileURL(at('out/report.html')).href);

      await expect.poll(() => page.getByTestId('operation-row').count()).toBe(3);
      expect(await page.getByTestId('note-banner').textContent()).toMatch(
        /from the baseline.*baseline-changed.*\+ +flag/s,
      );
      expect(await page.evaluate('window.hacked')).toBeUndefined();
      expect(requests.filter((url) => !url.startsWith('data:'))).toEqual([page.url()]);
    } finally {
      await browser.close();
    }
  });

  it('arrive whole through a slow pipe, and end quietly on a closed one', async () => {
    const entries = Array.from({ length: 2000 }, (_, index) => ({
      startedDateTime: new Date(index).toISOString(),
      time: 1,
      request: { method: 'GET', url: `${shop.url}graphql?query={n${index}}`, headers: [] },
      response: { status: 200, headers: [], content: { text: '{"data":{}}' } },
    }));
    writeFileSync(at('many.har'), JSON.stringify({ log: { version: '1.2', entries } }));
    const piped = (reader: string) =>
      run('bash', [
        '-o',
        'pipefail',
        '-c',
        `"$@" --format json | ${reader}`,
        '-',
        process.execPath,
        cliPath,
        'audit',
        at('many.har'),
      ]);

    const [slow, closed] = await Promise.all([piped('(sleep 1; cat)'), piped('head -c 1')]);

    expect(JSON.parse(slow.stdout).operations).toHaveLength(2000);
    expect(closed).toMatchObject({ status: 0, stdout: '{' });
    expect(closed.stderr).not.toContain('EPIPE');
  });
});

describe('--baseline', () => {
  const update = (input: string, name: string) =>
    runCli(['audit', at(input), '--baseline', at(name), '--update-baseline']);

  it('is the same on a cold and a warm server, and fails on a change with its step', async () => {
    await Promise.all([update('cold.json', 'cold.base'), update('warm.json', 'warm.base')]);
    const [same, changed] = await Promise.all([
      auditJson(at('warm.json'), '--baseline', at('cold.base')),
      runCli(['audit', at('changed.json'), '--baseline', at('cold.base')]),
    ]);

    expect(read('warm.base')).toBe(read('cold.base'));
    expect(same).toMatchObject({ status: 0, report: { findings: [] } });
    expect(changed.status).toBe(1);
    const finding = changed.stdout.slice(changed.stdout.indexOf('error baseline-changed'));
    expect(finding).toContain('The step "addField" changes the document in another way.');
    expect(finding).toMatch(/- +flag\n.*\+ +tonnage\n/);
  });
});

describe('exports', () => {
  it('make a manifest that the same traffic passes and other traffic fails', async () => {
    await runCli(['audit', at('cold.json'), '--export-manifest', at('manifest.json')]);
    const [same, changed] = await Promise.all([
      auditJson(at('warm.json'), '--manifest', at('manifest.json')),
      auditJson(at('changed.json'), '--manifest', at('manifest.json')),
    ]);

    expect(same.report).toMatchObject({ findings: [], manifest: { entries: 2, unused: [] } });
    expect(changed.report.findings).toContainEqual(
      expect.objectContaining({ rule: 'not-in-manifest', operation: 0 }),
    );
    expect(changed.report.manifest.unused).toMatchObject([{ name: 'Voyage' }]);
  });

  it('send the traces that they save, and say when the collector refuses', async () => {
    const posts: unknown[] = [];
    const collector = await startSite({
      '/v1/traces': async (request, response) => {
        posts.push({ key: request.headers['x-key'], body: await json(request) });
        response.end('{}');
      },
    });

    const [sent, refused] = await Promise.all([
      runCli([
        'audit',
        at('cold.json'),
        '--otlp',
        collector.url,
        '--otlp-header',
        'x-key: k',
        '--otlp-file',
        at('traces.json'),
      ]),
      runCli(['audit', at('cold.json'), '--otlp', `${collector.url}wrong`]),
    ]).finally(collector.close);

    expect(sent.status).toBe(0);
    expect(read('traces.json')).toContain('graphql.operation.name');
    expect(posts).toEqual([{ key: 'k', body: JSON.parse(read('traces.json')) }]);
    expect(refused).toMatchObject({ status: 2, stdout: expect.stringContaining('3 operations') });
    expect(refused.stderr).toContain('the collector answered with status 404');
  });

  it('leave the earlier file whole when a write fails', async () => {
    writeFileSync(at('kept.json'), 'earlier');

    const { status, stderr } = await run('bash', [
      ...['-c', 'ulimit -f 1; exec "$@"', '-', process.execPath, cliPath],
      ...['audit', at('cold.json'), '--save', at('kept.json')],
    ]);

    expect(status).toBe(2);
    expect(stderr).toContain(`Cannot write ${at('kept.json')}`);
    expect(read('kept.json')).toBe('earlier');
    expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });
});

describe('a command that cannot run', () => {
  beforeAll(() => {
    writeFileSync(at('cut.json'), read('cold.json').slice(0, 500));
    copyFileSync(at('cold.json'), at('input.json'));
  });

  it.concurrent.each([
    [[], 'Usage:'],
    [['audit'], "missing required argument 'input'"],
    [['audit', 'cold.json', '--idle', 'soon'], 'whole number of milliseconds'],
    [['audit', 'cold.json', '--format', 'xml'], 'Allowed choices'],
    [['audit', 'cold.json', '--header', 'Bearer top-secret'], '"Name: value"'],
    [['audit', 'cold.json', '--update-baseline'], 'needs --baseline'],
    [['audit', 'cold.json', '--baseline', 'none.json'], 'There is no baseline'],
    [['audit', 'cold.json', '--baseline', 'warm.json', '--update-baseline'], 'not a baseline'],
    [['audit', 'input.json', '--output', 'input.json'], 'would overwrite'],
    [['audit', 'none.json'], 'none.json: no such file'],
    [['audit', 'cut.json'], 'cut off'],
    [['audit', 'ftp://127.0.0.1/'], 'http:// or https://'],
  ])('exits with 2 and says why: %j', async (args, message) => {
    const { status, stdout, stderr } = await runCli(args, { cwd: folder });

    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/top-secret|\n +at /);
  });
});
