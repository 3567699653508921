import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BackgroundPort } from './background-port';

const runtime = vi.hoisted(() => ({ connect: vi.fn() }));
vi.mock('webextension-polyfill', () => ({
  default: { runtime, devtools: { inspectedWindow: { tabId: 7 } } },
}));

let ports;
let listener;

beforeEach(() => {
  vi.useFakeTimers();
  ports = [];
  listener = { message: vi.fn(), interrupted: vi.fn(), orphaned: vi.fn() };
  runtime.connect.mockImplementation(({ name }) => {
    const port = {
      name,
      postMessage: vi.fn(),
      disconnect: vi.fn(),
      onMessage: { addListener() {} },
      onDisconnect: { addListener: (die) => (port.die = die) },
    };
    ports.push(port);
    return port;
  });
});
afterEach(() => vi.useRealTimers());

test('opens a new port at once when the background stops, and slowly if that fails too', () => {
  new BackgroundPort(listener);
  vi.advanceTimersByTime(1_000);
  ports[0].die();
  ports[1].die();
  expect(ports.map(({ name }) => name)).toEqual(['panel:7', 'panel:7']);
  vi.advanceTimersByTime(1_000);
  expect(ports).toHaveLength(3);
  expect(listener.interrupted).toHaveBeenCalledTimes(2);
});

test('keeps the background awake until it is closed', () => {
  const port = new BackgroundPort(listener);
  vi.advanceTimersByTime(29_000);
  port.close();
  vi.advanceTimersByTime(100_000);
  expect(ports[0].postMessage.mock.calls).toEqual([[{ type: 'keep-alive' }]]);
});

test('says so, and stops trying, when an update has left the panel behind', () => {
  new BackgroundPort(listener);
  runtime.connect.mockImplementation(() => {
    throw new Error('Extension context invalidated.');
  });
  ports[0].die();
  vi.advanceTimersByTime(100_000);
  expect(listener.orphaned).toHaveBeenCalledOnce();
  expect(vi.getTimerCount()).toBe(0);
});
