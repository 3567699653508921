import { mayBeGraphQL } from '../../model/graphql-traffic';
import type { Recorder } from '../recorder';
import { afterCall, afterConstruction, listen } from './intercept';
import { RequestLog } from './request-log';

const logs = new WeakMap<EventSource, RequestLog>();

export function watchEventSources(recorder: Recorder): void {
  afterConstruction('EventSource', (source) => {
    const { url } = source;
    if (!mayBeGraphQL(url)) return;
    const credentials = source.withCredentials ? 'include' : undefined;

    function begin(): RequestLog {
      const log = new RequestLog(recorder);
      logs.set(source, log);
      log.open({
        transport: 'event-source',
        method: 'GET',
        url,
        headers: {},
        body: null,
        credentials,
      });
      return log;
    }

    let log = begin();
    listen(source, 'open', () => {
      // The browser has connected again by itself, so the server runs the operation again.
      if (log.ended) log = begin();
      log.respond(200, {});
    });
    for (const type of ['next', 'message']) {
      listen<MessageEvent<string>>(source, type, ({ data }) => data && log.payload(data));
    }
    listen(source, 'complete', () => log.end('complete'));
    listen<MessageEvent<string | undefined>>(source, 'error', ({ data }) => {
      if (data) log.payload(data);
      else log.end('failed', 'The event stream ended with no complete event.');
    });
  });
  afterCall(EventSource.prototype, 'close', (source) => logs.get(source)?.end('aborted'));
}
