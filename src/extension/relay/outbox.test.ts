import { expect, test } from 'vitest';
import { limits } from '../../model/limits';
import { Outbox } from './outbox';

function outboxWith(accepts = () => true) {
  const sent = [];
  const outbox = new Outbox((message) => {
    if (!accepts(message)) throw new Error('Message length exceeded maximum allowed length.');
    sent.push(message);
  });
  const readAll = () => {
    for (let read = 0; read < sent.length; read++) outbox.read();
  };
  const texts = () => sent.filter(({ type }) => type === 'batch').map(({ text }) => text);
  const refused = () => sent.reduce((sum, { count = 0 }) => sum + count, 0);
  return { outbox, sent, readAll, texts, refused };
}

const numbers = (length) => Array.from({ length }, (_, index) => String(index));

test('holds batches back until the panel has read earlier ones, and keeps their order', () => {
  const { outbox, readAll, texts } = outboxWith();
  numbers(100).forEach((text) => outbox.add(text));
  expect(texts()).toEqual(numbers(4));
  readAll();
  expect(texts()).toEqual(numbers(100));
});

test('refuses a flood of messages, and counts each one', () => {
  const { outbox, sent, readAll, texts, refused } = outboxWith();
  numbers(50_000).forEach((text) => outbox.add(text));
  readAll();
  expect(sent.length).toBeLessThan(limits.waitingBatches + 10);
  expect(texts().length + refused()).toBe(50_000);
});

test('refuses a flood of text', () => {
  const { outbox, readAll, texts, refused } = outboxWith();
  const text = 'x'.repeat(limits.messageText);
  for (let count = 0; count < 100; count++) outbox.add(text);
  readAll();
  expect(texts().length).toBe(4 + Math.floor(limits.waitingText / limits.messageText));
  expect(texts().length + refused()).toBe(100);
});

test('refuses what is not text, is too long, or is too long for the browser', () => {
  const { outbox, readAll, texts, refused } = outboxWith(({ text }) => text !== 'unsendable');
  for (const value of [{}, null, 'x'.repeat(limits.messageText + 1), 'unsendable', 'fine'])
    outbox.add(value);
  readAll();
  expect([texts(), refused()]).toEqual([['fine'], 4]);
});

test('sends all that waits when the page goes', () => {
  const { outbox, texts } = outboxWith();
  numbers(100).forEach((text) => outbox.add(text));
  outbox.drain();
  expect(texts()).toEqual(numbers(100));

  outbox.read();
  outbox.add('held back again');
  expect(texts()).toHaveLength(100);
});

test('gives up on a port that has closed', () => {
  const { outbox, sent } = outboxWith(() => false);
  outbox.add('batch');
  expect(sent).toEqual([]);
});
