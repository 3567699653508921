import type { Readable, Writable } from 'node:stream';

export type Send = (method: string, params?: object, sessionId?: string) => Promise<any>;

/** Chromium's protocol over its pipe, where each JSON message ends with a zero byte. */
export function connect(input: Writable, output: Readable): Send {
  const waiting = new Map<number, (message: any) => void>();
  let lastId = 0;
  let rest = '';
  output.setEncoding('utf8').on('data', (chunk) => {
    const texts = (rest + chunk).split('\0');
    rest = texts.pop()!;
    for (const message of texts.map((text) => JSON.parse(text))) waiting.get(message.id)?.(message);
  });
  output.on('close', () => waiting.forEach((settle) => settle({ error: { message: 'closed' } })));
  return (method, params = {}, sessionId) =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      waiting.set(id, ({ result, error }) => {
        waiting.delete(id);
        if (error) reject(new Error(`${method}: ${error.message}`));
        else resolve(result);
      });
      input.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    });
}
