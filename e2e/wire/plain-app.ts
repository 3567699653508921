declare const INIT: RequestInit;

export const body = JSON.stringify({ query: '{ echo(text: "Tromsø") }' });
export const answer = '{"data":{"echo":"Tromsø"}}';

/** The globals of a page that uses no GraphQL client. */
export const pageHelpers = `
    const BODY = ${JSON.stringify(body)};
    const INIT = { method: 'POST', headers: { 'content-type': 'application/json' }, body: BODY };
    const attempt = async (work) => { try { return await work(); } catch (error) { return error.name + ': ' + error.message; } };
    const xhr = (url, prepare, body = BODY) => new Promise((resolve) => {
      const request = new XMLHttpRequest();
      request.open('post', url);
      request.setRequestHeader('Content-Type', 'application/json');
      request.onloadend = () => resolve(request);
      prepare?.(request);
      request.send(body);
    });`;

/** Runs in the page: fourteen requests, each read in another way. */
export async function readEveryWay() {
  const drain = async (stream: any) => {
    const chunks = [];
    for await (const chunk of stream) chunks.push(chunk);
    return new Blob(chunks).text();
  };
  const ways: ((response: any) => unknown)[] = [
    (response) => response.json(),
    (response) => Response.prototype.text.call(response),
    async (response) => (await response.arrayBuffer()).byteLength,
    async (response) => (await response.bytes()).length,
    async (response) => (await response.blob()).size,
    (response) => Promise.all([response.clone().json(), response.text()]),
    (response) => (response.clone().body.cancel(), response.text()),
    async (response) => [await drain(response.body), response.body.locked, response.bodyUsed],
    (response) => drain(response.body.pipeThrough(new TextDecoderStream())),
    (response) => response.body.pipeTo(new WritableStream()),
    (response) => Promise.all(response.body.tee().map(drain)),
    (response) => new Response(response.body, response).json(),
    async (response) => {
      const reader = response.body.getReader({ mode: 'byob' });
      await reader.read(new Uint8Array(23));
      reader.releaseLock();
      return drain(response.body);
    },
    (response) => response.bodyUsed,
  ];
  const seen = [];
  for (const read of ways) seen.push(await read(await fetch('/graphql', INIT)));
  return seen;
}
