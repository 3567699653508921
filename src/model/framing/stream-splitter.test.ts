import fc from 'fast-check';
import { expect, test } from 'vitest';
import { streamSplitter } from './stream-splitter';

const seeded = { seed: 3, numRuns: 300 };
const results = fc.array(
  fc.jsonValue().map((data) => JSON.stringify({ data })),
  { maxLength: 4 },
);
const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 });

/** Feeds `body` in chunks of the given sizes, over and over. */
function split(contentType: string, body: string, sizes = [body.length]) {
  const seen = { results: [] as string[], complete: false };
  const feed = streamSplitter(contentType, {
    result: (text) => seen.results.push(text),
    complete: () => (seen.complete = true),
  })!;
  for (let at = 0, turn = 0; at < body.length; turn++) {
    feed(body.slice(at, (at += sizes[turn % sizes.length]!)));
  }
  return seen;
}

test('server-sent events give the same results however they are chunked', () => {
  fc.assert(
    fc.property(results, sizes, fc.constantFrom('\n', '\r\n', '\r'), (results, sizes, newline) => {
      const events = results.map(
        (text) => `:\n\nevent: ping\ndata: 1\n\nevent: next\ndata: ${text}\n\n`,
      );
      const body = `${events.join('')}event: complete\ndata:\n\n`.replaceAll('\n', newline);
      expect(split('text/event-stream; charset=utf-8', body, sizes)).toEqual({
        results,
        complete: true,
      });
    }),
    seeded,
  );
});

test('the data lines of one event are joined', () => {
  expect(split('text/event-stream', 'data:{\ndata: }\n\n').results).toEqual(['{\n}']);
});

test('multipart gives the same results however it is chunked', () => {
  const boundaries = fc.constantFrom(
    ['', '-'],
    ['; boundary="-"', '-'],
    [';boundary=graphql;x=1', 'graphql'],
  );
  fc.assert(
    fc.property(
      results,
      sizes,
      boundaries,
      fc.boolean(),
      (results, sizes, [parameter, boundary], wrapped) => {
        const parts = results.flatMap((text) => (wrapped ? ['{}', `{"payload":${text}}`] : [text]));
        const framed = parts.map(
          (part) => `\r\ncontent-type: application/json\r\n\r\n${part}\r\n--${boundary}`,
        );
        const body = `--${boundary}${framed.join('')}--\r\n`;
        expect(split(`multipart/mixed${parameter}`, body, sizes)).toEqual({
          results,
          complete: true,
        });
      },
    ),
    seeded,
  );
});

test('an error of the transport is a result with errors', () => {
  const body = '\r\n---\r\n\r\n{"payload":null,"errors":[{"message":"Gone"}]}\r\n---';
  expect(split('multipart/mixed', body)).toEqual({
    results: ['{"errors":[{"message":"Gone"}]}'],
    complete: false,
  });
});

test('noise gives no empty result and no exception', () => {
  const noise = fc.string({
    unit: fc.constantFrom('\r\n', '\n', '--', '-', 'data:', '{"payload"', ':', '}', '"'),
  });
  fc.assert(
    fc.property(
      fc.constantFrom('multipart/mixed', 'text/event-stream'),
      noise,
      sizes,
      (type, body, sizes) => {
        expect(split(type, body, sizes).results).not.toContain('');
      },
    ),
    seeded,
  );
});
