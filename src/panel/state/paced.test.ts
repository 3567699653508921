import { signal } from '@preact/signals';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { paced } from './paced';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function counter() {
  const subject = signal({ recording: {}, operations: [] as any[], manifest: null });
  const count = paced(subject, function* ({ operations }) {
    yield;
    if (operations.length === 6_666) throw new Error('forged');
    return operations.length;
  });
  expect(count.value).toBe(0);
  return (length?: number, change = {}) => {
    if (length) subject.value = { ...subject.value, operations: Array(length), ...change };
    else vi.runAllTimers();
    return count.value;
  };
}

test('a short list is analysed at once, and a long one a moment later', () => {
  const countAfter = counter();
  expect([countAfter(10), countAfter(5_000), countAfter(6_000)]).toEqual([10, 10, 10]);
  expect(countAfter()).toBe(6_000);
});

test('no result outlives a clear, its recording or its manifest', () => {
  const countAfter = counter();
  countAfter(5_000);
  expect([countAfter(1), countAfter()]).toEqual([1, 1]);
  expect(countAfter(7_000, { recording: {} })).toBe(7_000);
  expect(countAfter(8_000, { manifest: {} })).toBe(8_000);
});

test('a failure reaches the reader, and passes with its cause', () => {
  const countAfter = counter();
  countAfter(6_666);
  expect(() => countAfter()).toThrow('forged');
  expect(countAfter(7_000)).toBe(7_000);
});

test('a list that is long from the start has a stand-in until its first result', () => {
  const resultOf = (length: number) => {
    const subject = signal({ recording: {}, operations: Array(length), manifest: null });
    return paced(
      subject,
      function* ({ operations }) {
        yield;
        return operations.length;
      },
      -1,
    );
  };
  const long = resultOf(5_000);
  expect([resultOf(10).value, long.value]).toEqual([10, -1]);
  vi.runAllTimers();
  expect(long.value).toBe(5_000);
});
