import { signal } from '@preact/signals';
import type { PanelSource } from '../source';
import { readSettings, type Settings } from './settings';

type Storage = NonNullable<PanelSource['storage']>;

const STORAGE_KEY = 'querytrail-settings';

const localStore: Storage = {
  load: async () => JSON.parse(localStorage.getItem(STORAGE_KEY) ?? 'null'),
  save: async (settings) => localStorage.setItem(STORAGE_KEY, JSON.stringify(settings)),
};

/** Where storage is blocked or damaged, settings still work until the panel closes. */
export class SettingsStore {
  readonly settings = signal(readSettings(null));
  readonly loaded: Promise<void>;
  private changes: Partial<Settings> = {};

  constructor(private readonly storage: Storage = localStore) {
    this.loaded = storage.load().then(
      (stored) => void (this.settings.value = { ...readSettings(stored), ...this.changes }),
      () => undefined,
    );
  }

  update(change: Partial<Settings>): void {
    this.changes = { ...this.changes, ...change };
    this.settings.value = { ...this.settings.peek(), ...change };
    // Saving before the load has finished would put defaults over what was stored.
    this.loaded.then(() => this.storage.save(this.settings.peek())).catch(() => undefined);
  }
}
