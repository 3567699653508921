import { createHandler } from 'graphql-sse/lib/use/http';
import { createSchema } from 'graphql-yoga';
import { describe, expect, test } from 'vitest';
import { limits } from '../../src/model/limits';
import { bundle } from '../support/bundle';
import { resolvers, typeDefs } from '../support/schema';
import { yogaServer } from '../support/yoga-server';
import { heldStream, useWireSite } from './wire-site';

declare const kit: any, clients: any;

const { open } = useWireSite(() => bundle('e2e/support/kits/clients.ts'));

const countdown = 'subscription Countdown { countdown(from: 3) }';
const endless = 'subscription Endless { countdown(from: 100000, delay: 20) }';
const counted = [3, 2, 1].map((value) => `{"data":{"countdown":${value}}}`);

describe.each(['graphql-transport-ws', 'graphql-ws'])('a socket that speaks %s', (protocol) => {
  async function connect() {
    const site = await open();
    const client = await site.page.evaluateHandle((protocol) => {
      const url = `ws://${location.host}/socket`;
      const options = { connectionParams: { token: 'abc' }, lazy: false, retryAttempts: 0 };
      if (protocol === 'graphql-ws') {
        const legacy = new clients.SubscriptionClient(url, options);
        return {
          subscribe: (payload: any, sink: any) =>
            legacy.request(payload).subscribe(sink).unsubscribe,
        };
      }
      return clients.graphqlWs.createClient({ url, ...options, onNonLazyError() {} });
    }, protocol);
    const run = (query: string, stopAtFirst = false) =>
      client.evaluate(
        (client, [query, stopAtFirst]) =>
          new Promise((done) => {
            const next = () => stopAtFirst && done(stop());
            const stop = client.subscribe(
              { query },
              { next, error: () => done(0), complete: done },
            );
          }),
        [query, stopAtFirst],
      );
    return { ...site, run };
  }

  test('keeps interleaved operations apart, and tells how each ended', async () => {
    const site = await connect();
    await Promise.all([
      site.run(endless, true),
      site.run(countdown),
      site.run('subscription { missing }'),
    ]);
    const requests = await site.ended(3);
    expect(requests.map(({ body }) => JSON.parse(body!).payload.query)).toEqual(site.sockets.log);
    expect(requests).toMatchObject([
      { end: 'aborted', transport: 'websocket', method: null, protocol },
      { end: 'complete', texts: counted, connectionParams: '{"token":"abc"}' },
      { end: 'complete', texts: [expect.stringMatching(/^\{"errors":\[\{.*Cannot query field/)] },
    ]);
    expect(requests[0]!.texts[0]).toBe('{"data":{"countdown":100000}}');
  });

  test('fails its operations when the connection drops', async () => {
    const site = await connect();
    site.run(endless).catch(() => {});
    await expect.poll(() => site.sockets.log).toHaveLength(1);
    site.sockets.disconnect();
    expect(await site.ended(1)).toMatchObject([
      { end: 'failed', error: { message: expect.stringContaining('1006') } },
    ]);
  });

  test('counts the results past the limit', async () => {
    const site = await connect();
    await site.run(`subscription { countdown(from: ${limits.streamEvents + 5}) }`);
    const [request] = await site.ended(1);
    expect([request!.texts.length, request!.omitted]).toEqual([limits.streamEvents, 5]);
  });
});

describe('server-sent events', () => {
  test('are read from graphql-sse, urql and EventSource', async () => {
    const site = await open({ '/api': yogaServer().route });
    await site.page.evaluate(async (query) => {
      for await (const result of clients.graphqlSse
        .createClient({ url: '/api' })
        .iterate({ query }))
        void result;
      const { Client, fetchExchange } = clients.urql;
      const urql = new Client({
        url: '/api',
        exchanges: [fetchExchange],
        fetchSubscriptions: true,
      });
      await new Promise((done) =>
        urql.subscription(query, {}).subscribe((result: any) => result.hasNext || done(0)),
      );
      const source = new EventSource(`/api?${new URLSearchParams({ query })}`);
      await new Promise((done) => source.addEventListener('complete', () => done(source.close())));
    }, countdown);
    expect(await site.ended(3)).toMatchObject(
      ['fetch', 'fetch', 'event-source'].map((transport) => ({
        transport,
        status: 200,
        texts: counted,
        end: 'complete',
      })),
    );
  });

  test('are handed to their operations where all share one connection', async () => {
    const schema = createSchema({ typeDefs, resolvers });
    const site = await open({ '/shared': createHandler({ schema }) });
    await site.page.evaluate(
      async ([endless, countdown]) => {
        const client = clients.graphqlSse.createClient({
          url: '/shared',
          singleConnection: true,
          lazy: false,
        });
        const open = client.iterate({ query: endless });
        await open.next();
        for await (const result of client.iterate({ query: countdown })) void result;
        await open.return();
      },
      [endless, countdown],
    );
    const requests = await site.ended(2);
    expect(requests).toMatchObject([
      { status: 202, end: 'aborted' },
      { texts: counted, end: 'complete' },
    ]);
    expect(requests[0]!.texts[0]).toBe('{"data":{"countdown":100000}}');
  });

  test('are shown as they reach an XMLHttpRequest', async () => {
    const stream = heldStream('text/event-stream');
    const site = await open({ '/held': stream.route });
    await site.page.evaluate((query) => {
      const request = new XMLHttpRequest();
      request.open('POST', '/held');
      request.send(JSON.stringify({ query }));
    }, countdown);
    const response = await stream.response;
    response.write(`data: ${counted[0]}\n\n`);
    await expect.poll(site.requests).toMatchObject([{ texts: [counted[0]], end: undefined }]);
    response.end(`data: ${counted[1]}\n\n`);
    expect(await site.ended(1)).toMatchObject([{ texts: counted.slice(0, 2), end: 'complete' }]);
  });
});

describe('multipart', () => {
  test('gives each part of a deferred query', async () => {
    const site = await open({ '/api': yogaServer().route });
    await site.page.evaluate(async () => {
      const client = new kit.ApolloClient({
        cache: new kit.InMemoryCache(),
        link: new kit.HttpLink({ uri: '/api' }),
        incrementalHandler: new clients.Defer20220824Handler(),
      });
      const query = kit.gql('{ ship { id } ... @defer { echo(text: "late", delay: 30) } }');
      await new Promise((done) =>
        client.watchQuery({ query }).subscribe(({ data }: any) => data?.echo && done(0)),
      );
    });
    const [request] = await site.ended(1);
    expect(request!.end).toBe('complete');
    expect(request!.texts.map((text) => JSON.parse(text))).toMatchObject([
      { data: { ship: { id: '1' } }, hasNext: true },
      { incremental: [{ data: { echo: 'late' } }], hasNext: false },
    ]);
  });

  test('shows a subscription while it is open, without heartbeats or envelopes', async () => {
    const stream = heldStream('multipart/mixed;boundary="graphql";subscriptionSpec=1.0');
    const site = await open({ '/held': stream.route });
    const app = await site.page.evaluateHandle((text) => {
      const client = new kit.ApolloClient({
        cache: new kit.InMemoryCache(),
        link: new kit.HttpLink({ uri: '/held' }),
      });
      const received: number[] = [];
      const results = client.subscribe({ query: kit.gql(text) });
      return {
        received,
        subscription: results.subscribe(({ data }: any) => received.push(data.countdown)),
      };
    }, countdown);
    const response = await stream.response;
    const part = (json: string) => `\r\ncontent-type: application/json\r\n\r\n${json}\r\n--graphql`;
    response.write('\r\n--graphql');
    for (const [index, result] of counted.entries()) {
      response.write(part('{}') + part(`{"payload":${result}}`));
      await expect.poll(() => app.evaluate(({ received }) => received.length)).toBe(index + 1);
      expect(await site.requests()).toMatchObject([
        { texts: counted.slice(0, index + 1), end: undefined },
      ]);
    }
    await app.evaluate(({ subscription }) => subscription.unsubscribe());
    await stream.closed;
    expect(await site.ended(1)).toMatchObject([{ end: 'aborted' }]);
  });
});
