import type { Batch, TrailEvent } from '../../model/events';

const DATA = '{"data":{"ship":{"id":"1"}}}';

let seq = 0;

export function load(source: string, time: number, top = true): Batch {
  return {
    source,
    events: [{ type: 'page', time, top, url: `https://app.test/${source}?token=1` }],
  };
}

/** A plain request and its answer, as the hook reports them. */
export function query(source: string, name: string, time: number, extra = {}, text = DATA): Batch {
  const id = ++seq;
  const body = JSON.stringify({ operationName: name, query: `query ${name} { ship { id } }` });
  const url = 'https://app.test/graphql';
  const events = [
    { type: 'request', id, transport: 'fetch', method: 'POST', url, headers: {}, body, ...extra },
    { type: 'response', request: id, status: 200, headers: {} },
    { type: 'payload', request: id, text, bytes: text.length },
    { type: 'request-end', request: id, reason: 'complete' },
  ];
  return { source, events: events.map((event) => ({ ...event, time, seq: ++seq }) as TrailEvent) };
}
