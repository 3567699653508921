import type { CdnEntry, LogLine, ServerEvent, ServerState } from '../shared/server-state';

const LOG_LINES = 50;

/** The hashes that one lesson's server knows, and a log of its doings for the page to show. */
export class HashStore {
  /** When it is full, the least recently used hash goes. */
  capacity = 50;
  /** What the CDN in front holds, by URL. */
  cdn?: ReadonlyMap<string, CdnEntry>;

  readonly #texts = new Map<string, string>();
  readonly #watchers = new Set<(state: ServerState) => void>();
  #log: LogLine[] = [];

  get(hash: string): string | undefined {
    const text = this.#texts.get(hash);
    if (text !== undefined) this.#putLast(hash, text);
    this.note(text === undefined ? 'not-found' : 'found', hash);
    return text;
  }

  set(hash: string, text: string): void {
    const [oldest] = this.#texts.keys();
    if (oldest && this.#texts.size >= this.capacity && !this.#texts.has(hash)) this.delete(oldest);
    this.#putLast(hash, text);
    this.note('stored', hash);
  }

  delete(hash: string): void {
    if (this.#texts.delete(hash)) this.note('evicted', hash);
  }

  note(event: ServerEvent, hash: string | null = null): void {
    const number = (this.#log.at(-1)?.number ?? 0) + 1;
    this.#log = [...this.#log, { number, event, hash }].slice(-LOG_LINES);
    for (const watcher of this.#watchers) watcher(this.#state());
  }

  /** Calls `watcher` now and after each change, until the function returned is called. */
  watch(watcher: (state: ServerState) => void): () => void {
    this.#watchers.add(watcher);
    watcher(this.#state());
    return () => this.#watchers.delete(watcher);
  }

  #putLast(hash: string, text: string): void {
    this.#texts.delete(hash);
    this.#texts.set(hash, text);
  }

  #state(): ServerState {
    return {
      hashes: [...this.#texts].map(([hash, text]) => ({ hash, text })),
      cdn: this.cdn && [...this.cdn.values()],
      log: this.#log,
    };
  }
}
