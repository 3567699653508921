import { mayBeGraphQL } from '../../model/graphql-traffic';
import { afterCall, afterConstruction, listen } from './intercept';
import { createRequestLog, type RequestLog } from './request-log';

const logs = new WeakMap<EventSource, RequestLog>();

export function watchEventSources(): void {
  afterConstruction('EventSource', (source) => {
    const { url } = source;
    if (!mayBeGraphQL(url)) return;
    const credentials = source.withCredentials ? 'include' : undefined;

    function begin(): RequestLog {
      const log = createRequestLog();
      logs.set(source, log);
      log.begin(
        {
          transport: 'event-source',
          method: 'GET',
          url,
          headers: {},
          credentials,
        },
        { body: null },
        true,
      );
      return log;
    }

    let log = begin();
    listen(source, 'open', () => {
      // The browser has connected again by itself, so the server runs the operation again.
      if (log.ended) log = begin();
      log.respond(200, {});
    });
    for (const type of ['next', 'message']) {
      listen<MessageEvent<string>>(source, type, ({ data }) => data && log.addPayload(data));
    }
    listen(source, 'complete', () => log.finish('complete'));
    listen<MessageEvent<string | undefined>>(source, 'error', ({ data }) => {
      if (data) log.addPayload(data);
      else log.finish('failed', 'The event stream ended with no complete event.');
    });
  });
  afterCall(EventSource.prototype, 'close', (source) => logs.get(source)?.finish('aborted'));
}
