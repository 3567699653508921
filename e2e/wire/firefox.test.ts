import { expect, onTestFinished, test } from 'vitest';
import { batchEventName, COMMAND_EVENT } from '../../src/model/channel';
import { launchDevTools } from '../support/devtools/launch-devtools';
import { hookScript } from '../support/record';
import { startSite } from '../support/site';
import { socketServer } from '../support/socket-server';
import { yogaServer } from '../support/yoga-server';
import { answer, pageHelpers, readEveryWay } from './plain-app';
import { byRequest } from './wire-site';

declare const BODY: string, xhr: any;

async function otherTransports() {
  await xhr('/graphql');
  const source = new EventSource(`/graphql?${new URLSearchParams(JSON.parse(BODY))}`);
  await new Promise((done) => source.addEventListener('complete', () => done(source.close())));
  const socket = new WebSocket(`ws://${location.host}/`, 'graphql-transport-ws');
  socket.onopen = () => socket.send('{"type":"connection_init"}');
  await new Promise((done) => (socket.onmessage = done));
  socket.send(`{"type":"subscribe","id":"1","payload":${BODY}}`);
}

test('Firefox gives the same record on every transport, and the app sees no change', async () => {
  const app = `${pageHelpers};${readEveryWay};${otherTransports};`;
  const site = await startSite({
    '/plain': `<meta charset="utf-8"><script>${app}</script>`,
    '/app.js': `${await hookScript()};${app}
      window.events = [];
      addEventListener('${batchEventName('test')}', ({ detail }) => events.push(...JSON.parse(detail).events));
      dispatchEvent(new CustomEvent('${COMMAND_EVENT}', { detail: '{"type":"start","reader":"test"}' }));`,
    '/graphql': yogaServer().route,
  });
  socketServer(site.server);
  const browser = await launchDevTools('firefox', { extension: null });
  onTestFinished(() => browser.close().then(site.close).then());

  const plain = await browser.openTab(`${site.url}plain`);
  const unhooked = await plain.evaluate('window.readEveryWay()');
  const tab = await browser.openTab(site.url);
  expect(await tab.evaluate('window.readEveryWay()')).toEqual(unhooked);
  await tab.evaluate('window.otherTransports()');

  const transports = [...Array(14).fill('fetch'), 'xhr', 'event-source', 'websocket'];
  await expect
    .poll(async () => byRequest(await tab.evaluate('window.events')))
    .toMatchObject(
      transports.map((transport) => ({ transport, texts: [answer], end: 'complete' })),
    );
});
