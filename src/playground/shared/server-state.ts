export type ServerKind =
  'apollo' | 'small-store' | 'no-apq' | 'cdn' | 'careless-cdn' | 'safelist' | 'login';

/** What a lesson's server tells its page, each time that something changes. */
export interface ServerState {
  /** Least recently used first. */
  hashes: StoredHash[];
  /** Absent where no CDN stands in front of the server. */
  cdn?: CdnEntry[];
  log: LogLine[];
}

export interface StoredHash {
  hash: string;
  text: string;
}

export interface CdnEntry {
  url: string;
  hash: string | null;
  body: string;
}

export interface LogLine {
  number: number;
  event: ServerEvent;
  hash: string | null;
}

export type ServerEvent =
  | 'found'
  | 'not-found'
  | 'stored'
  | 'evicted'
  | 'cdn-hit'
  | 'cdn-stored'
  | 'token-expired'
  | 'token-refused'
  | 'token-issued';
