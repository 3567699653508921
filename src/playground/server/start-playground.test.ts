import { afterAll, beforeAll, expect, test } from 'vitest';
import { LessonServers } from './lesson-servers';
import { startPlayground } from './start-playground';

let playground;
beforeAll(async () => {
  playground = await startPlayground({ port: 0 });
});
afterAll(() => playground.close());

function post(path, body) {
  const headers = { 'content-type': 'application/json' };
  return fetch(playground.url + path, { method: 'POST', headers, body });
}

test('listens on loopback alone unless told otherwise', () => {
  expect(playground).toMatchObject({
    url: expect.stringContaining('//127.0.0.1:'),
    networkUrls: [],
  });
});

test('takes a free port when its own is busy', async () => {
  const second = await startPlayground({ port: Number(new URL(playground.url).port) });
  expect(second.url).not.toBe(playground.url);
  await second.close();
});

test.for([
  'package.json',
  'assets/..%2f..%2f..%2fpackage.json',
  'cli/querytrail.js',
  'servers/constructor/1/graphql',
])('does not serve %s', async (path) => {
  expect((await fetch(playground.url + path)).status).toBe(404);
});

test('refuses a broken or huge body, and goes on serving', async () => {
  const path = 'servers/apollo/1/graphql';
  expect((await post(path, '{"query')).status).toBe(400);
  expect((await post(path, ' '.repeat(100_000))).status).toBe(413);
  const response = await post(path, '{"query":"{ ship(id: 1) { name } }"}');
  expect(await response.json()).toEqual({ data: { ship: { name: 'Petrel' } } });
});

test('keeps the servers that are in use when there are too many', () => {
  const servers = new LessonServers(2);
  const [used, idle] = [servers.get('apollo', 'used'), servers.get('apollo', 'idle')];
  servers.get('apollo', 'used');
  servers.get('apollo', 'new');
  expect(servers.get('apollo', 'used')).toBe(used);
  expect(servers.get('apollo', 'idle')).not.toBe(idle);
});
