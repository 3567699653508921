import { describe, expect, test } from 'vitest';
import { browserNames } from '../support/devtools/launch-devtools';
import {
  addFrame,
  expectRows,
  expectText,
  hit,
  missed,
  openPanel,
  pageOf,
  preserveLog,
  useBrowser,
} from './support/fixture';

describe.each(browserNames)('in %s', (name) => {
  const fixture = useBrowser(name);

  test('the background is stopped, again and again, while operations run', async () => {
    const { tab, panel } = await fixture.inspect('/?boot=Voyage');
    await expectRows(panel, missed('Voyage'));
    await tab.evaluate(`void (window.running = (async () => {
      let count = 1;
      for (; !window.enough; count++) {
        await run('Voyage');
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
      return count;
    })())`);
    const listed = async () =>
      parseInt((await panel.text('[data-testid=status-bar]')).replaceAll(',', ''));
    for (let stops = 0; stops < 3; stops++) {
      await fixture.browser.stopBackground();
      const atStop = fixture.server.log.length;
      await expect.poll(listed).toBeGreaterThan(atStop);
    }
    const count = await tab.evaluate('(window.enough = true) && running');
    await expect.poll(listed).toBe(count);
    const operations = await fixture.savedOperations(panel);
    expect(operations.map(({ persisted }) => persisted)).toEqual([
      'miss-retried',
      ...Array(count - 1).fill('hit'),
    ]);
  });

  test('reload, cross-origin navigation and the back/forward cache', async () => {
    const { tab, panel } = await fixture.inspect('/?boot=Home');
    await preserveLog(panel, true);
    const rows = [missed('Home')];
    await expectRows(panel, ...rows);

    await tab.reload();
    rows.push(hit('Home'));
    await expectRows(panel, ...rows);

    // Left at once, so these events are still in the page when it goes.
    await tab.evaluate(`(window.kept = true) && run('Leaving')`);
    await tab.goto(fixture.url('/?boot=Away', 'localhost'));
    rows.push(missed('Leaving'), missed('Away'));
    await expectRows(panel, ...rows);

    await tab.back();
    expect(await tab.evaluate('window.kept'), 'the page came from the cache').toBe(true);
    await tab.evaluate(`run('Back')`);
    await expectRows(panel, ...rows, missed('Back'));

    await tab.evaluate(`addEventListener('pagehide', () => {
      fetch('/graphql?query=query Parting { ships { id } }', { keepalive: true }).catch(() => {});
    })`);
    await tab.reload();
    await expect
      .poll(async () => (await panel.rows()).slice(rows.length).map((row) => row.name))
      .toEqual(['Back', 'Parting', 'Home']);

    await preserveLog(panel, false);
    await tab.reload();
    await expectRows(panel, hit('Home'));
  });

  test('DevTools is closed and reopened, and nothing is posted between', async () => {
    const { tab, panel } = await fixture.inspect('/');
    await expectText(panel, 'Waiting for GraphQL operations');
    await tab.evaluate(() => {
      const heard: string[] = ((window as any).heard = []);
      addEventListener('message', () => heard.push('message'));
      addEventListener('querytrail:command', ({ detail }: any) => {
        const { type, reader } = JSON.parse(detail);
        heard.push(type);
        if (type === 'stop')
          addEventListener(`querytrail:batch:${reader}`, () => heard.push('batch'));
      });
    });
    await tab.evaluate(`run('Open')`);
    await expectRows(panel, missed('Open'));

    await panel.devtools.close();
    await expect.poll(() => tab.evaluate('heard')).toEqual(['stop']);
    await tab.evaluate(`run('Closed')`);
    await tab.evaluate(
      `dispatchEvent(new CustomEvent('querytrail:command', { detail: '{"type":"flush"}' }))`,
    );
    expect(await tab.evaluate('heard')).toEqual(['stop', 'flush']);

    const reopened = await openPanel(tab);
    await tab.evaluate(`run('Reopened')`);
    await expectRows(reopened, missed('Open'), missed('Closed'), missed('Reopened'));
  });

  test('frames of every kind come and go', async () => {
    const tab = await fixture.open('/');
    await addFrame(tab, { src: fixture.url('/?boot=Early', 'localhost') });
    await addFrame(tab, { src: '/?boot=EarlySame' });
    const panel = await openPanel(tab);
    await expectRows(panel, missed('Early'), missed('EarlySame'));

    await addFrame(tab, { src: '/?boot=Same' });
    await addFrame(tab, { src: fixture.url('/?boot=Cross', 'localhost') });
    await addFrame(tab, { srcdoc: pageOf('4') });
    await tab.evaluate(`frames[4].run('Srcdoc')`);
    await addFrame(tab, { src: 'about:blank' });
    await tab.evaluate(`frames[5].run('Blank')`);
    await tab.evaluate(`new Promise((resolve) => {
      addEventListener('message', () => resolve(), { once: true });
      const written = document.body.appendChild(document.createElement('iframe')).contentDocument;
      written.write(${JSON.stringify(pageOf('4'))});
      written.close();
    }).then(() => frames[6].run('Written'))`);
    const rows = ['Early', 'EarlySame', 'Same', 'Cross', 'Srcdoc', 'Blank', 'Written'].map(missed);
    await expectRows(panel, ...rows);

    await tab.evaluate(`document.querySelectorAll('iframe').forEach((frame) => frame.remove())`);
    await addFrame(tab, { src: '/?boot=Brief' }, true);
    // Firefox may end the process of such a frame before its last message is out.
    const atOnce = name !== 'firefox';
    await addFrame(tab, { src: fixture.url('/?boot=BriefCross', 'localhost') }, atOnce);
    if (!atOnce) {
      await expectRows(panel, ...rows, missed('Brief'), missed('BriefCross'));
      await tab.evaluate(`document.querySelector('iframe').remove()`);
    }
    await tab.evaluate(`run('Top')`);
    await expectRows(panel, ...rows, missed('Brief'), missed('BriefCross'), missed('Top'));
  });

  test('two tabs are never mixed', async () => {
    const left = await fixture.inspect('/?boot=Left');
    const right = await fixture.inspect('/?boot=Right');
    const unwatched = await fixture.open('/?boot=Unwatched');
    await fixture.browser.stopBackground();
    await unwatched.evaluate(`run('Unwatched')`);
    await Promise.all([left.tab.evaluate(`run('Left')`), right.tab.evaluate(`run('Right')`)]);
    await expectRows(right.panel, missed('Right'), hit('Right'));
    await right.panel.devtools.close();
    await left.tab.evaluate(`run('Left')`);
    await expectRows(left.panel, missed('Left'), hit('Left'), hit('Left'));
  });

  test('a strict content security policy with Trusted Types', async () => {
    fixture.site.routes['/listen.js'] =
      `violations = []; addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));`;
    fixture.site.routes['/strict'] = (_request, response) => {
      const policy = `default-src 'none'; script-src 'self'; connect-src 'self'; img-src data:; require-trusted-types-for 'script'; trusted-types 'none'`;
      response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': policy });
      response.end(pageOf('4').replace('<body>', '<script src="/listen.js"></script>'));
    };
    const { tab, panel } = await fixture.inspect('/strict?boot=Strict');
    await tab.evaluate(`run('Strict')`);
    await expectRows(panel, missed('Strict'), hit('Strict'));
    expect(await panel.texts('[data-testid=status-banner]')).toEqual([]);
    expect(await tab.evaluate('violations')).toEqual([]);
  });

  test('after an update the app still works, and the panel says what to do', async () => {
    const { tab, panel } = await fixture.inspect('/?boot=Voyage');
    await expectRows(panel, missed('Voyage'));
    await panel.choose('Simulate');
    await panel.choose('Miss every hash');
    await expect.poll(() => fixture.isSimulating(tab)).toBe(true);
    await fixture.browser.reloadExtension();
    await expect.poll(() => fixture.isSimulating(tab)).toBe(false);

    // Chromium has closed DevTools by now, and Firefox has taken the panel out of it.
    await panel.devtools.close();
    const reopened = await openPanel(tab);
    await expectText(reopened, 'Reload to start recording');
    await reopened.choose('Reload page');
    await expectRows(reopened, hit('Voyage'));
  });
});
