import { expect, test, vi } from 'vitest';
import sample from './samples/settings-v1.json';
import { readSettings } from './settings';
import { SettingsStore } from './settings-store';

const defaults = readSettings({});

test('settings of version 1 are read in full', () => {
  expect(readSettings(sample)).toMatchObject(sample);
});

test.each([null, undefined, 'text', 7, []])('%j gives the defaults', (stored) => {
  expect(readSettings(stored)).toEqual(defaults);
});

test('a damaged setting, or one from a later version, costs no other', () => {
  const stored = { version: 2, preserveLog: true, panes: { list: 9 }, diffLayout: 'spiral' };
  expect(readSettings(stored)).toEqual({ ...defaults, preserveLog: true });
});

test('a change made before the settings have loaded loses neither itself nor them', async () => {
  const save = vi.fn(async () => {});
  const store = new SettingsStore({ load: async () => sample, save });
  store.update({ preserveLog: false });
  await vi.waitFor(() => expect(save).toHaveBeenCalled());
  expect(save.mock.calls).toEqual([[{ ...defaults, ...sample, preserveLog: false }]]);
});

test('settings work where storage does not', async () => {
  const denied = () => Promise.reject(new Error('denied'));
  const store = new SettingsStore({ load: denied, save: denied });
  await store.loaded;
  store.update({ preserveLog: true });
  expect(store.settings.value.preserveLog).toBe(true);
});
