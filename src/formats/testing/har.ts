const pairs = (headers: Record<string, string>) =>
  Object.entries(headers).map(([name, value]) => ({ name, value }));

export const START = Date.parse('2025-03-01T10:00:00Z');

/** An entry as Chrome writes it. `request`, `response` and the rest are laid over that. */
export function entry(at: number, sent: unknown, answer: unknown, changes: any = {}) {
  const { request = {}, response = {}, ...rest } = changes;
  const json = { 'Content-Type': 'application/json' };
  const text = (body: unknown) => (typeof body === 'string' ? body : JSON.stringify(body));
  return {
    startedDateTime: new Date(START + at).toISOString(),
    time: 20,
    timings: { send: 1, wait: 17, receive: 2 },
    cache: {},
    request: {
      method: 'POST',
      url: 'https://api.test/graphql',
      postData: sent === null ? undefined : { mimeType: 'application/json', text: text(sent) },
      ...request,
      headers: pairs(request.headers ?? json),
    },
    response: {
      status: 200,
      content: { mimeType: 'application/json', text: text(answer) },
      ...response,
      headers: pairs(response.headers ?? json),
    },
    ...rest,
  };
}

export const har = (...entries: unknown[]) => ({
  log: { version: '1.2', creator: { name: 'test', version: '1' }, entries },
});
