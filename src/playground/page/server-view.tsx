import type { VNode } from 'preact';
import type { ServerEvent, ServerKind, ServerState } from '../shared/server-state';
import type { WatchedServer } from './watch-server';

const descriptions: Record<ServerKind, string> = {
  apollo: 'Apollo Server.',
  'small-store': 'Apollo Server, with room for two hashes.',
  'no-apq': 'Apollo Server, with APQ switched off.',
  cdn: 'Apollo Server, behind a small stand-in for a CDN.',
  'careless-cdn': 'Apollo Server, behind a small stand-in for a CDN that keeps every 200.',
  safelist: 'GraphQL Yoga, with a fixed list of persisted operations.',
  login: 'Apollo Server, behind a check of the token.',
};

const events: Record<ServerEvent, { label: string; tone: string }> = {
  found: { label: 'found', tone: 'good' },
  'not-found': { label: 'not found', tone: 'warning' },
  stored: { label: 'stored', tone: 'plain' },
  evicted: { label: 'evicted', tone: 'bad' },
  'cdn-hit': { label: 'CDN answered', tone: 'good' },
  'cdn-stored': { label: 'CDN kept a copy', tone: 'plain' },
  'token-expired': { label: 'token expired', tone: 'warning' },
  'token-refused': { label: 'token refused', tone: 'bad' },
  'token-issued': { label: 'token issued', tone: 'plain' },
};

export function ServerView({ kind, server }: { kind: ServerKind; server: WatchedServer }): VNode {
  const state = server.state.value;
  return (
    <aside aria-label="Your server" tabIndex={0}>
      <h2>Your server, live</h2>
      <p class="muted">{descriptions[kind]} Nobody else uses it.</p>
      {server.lost.value && (
        <p role="alert" class="badge bad">
          No connection to the server. Is it still running?
        </p>
      )}
      {state && <StateView state={state} />}
    </aside>
  );
}

function StateView({ state: { hashes, cdn, log } }: { state: ServerState }): VNode {
  return (
    <>
      <Entries
        title="Hash store"
        entries={hashes.map(({ hash, text }) => ({ key: hash, hash, name: nameOf(text), text }))}
      />
      {cdn && (
        <Entries
          title="Stand-in CDN"
          entries={cdn.map(({ url, hash, body }) => ({
            key: url,
            hash,
            name: body.includes('PersistedQueryNotFound') ? '“not found”' : 'a result',
            text: body,
          }))}
        />
      )}
      {log.length > 0 && (
        <section aria-label="Log">
          <h3>Log</h3>
          <ol class="log" start={log[0]?.number}>
            {log.map(({ number, event, hash }) => (
              <li key={number}>
                <span class={`badge ${events[event].tone}`}>{events[event].label}</span>{' '}
                <ShortHash hash={hash} />
              </li>
            ))}
          </ol>
        </section>
      )}
    </>
  );
}

interface Entry {
  key: string;
  hash: string | null;
  name: string;
  text: string;
}

function Entries({ title, entries }: { title: string; entries: Entry[] }): VNode {
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      {entries.length === 0 && <p class="muted">Empty.</p>}
      {entries.map(({ key, hash, name, text }) => (
        <details key={key} class="entry">
          <summary>
            <ShortHash hash={hash} /> {name}
          </summary>
          <pre>{text}</pre>
        </details>
      ))}
    </section>
  );
}

function ShortHash({ hash }: { hash: string | null }): VNode | null {
  return hash ? <code title={hash}>{hash.slice(0, 8)}</code> : null;
}

function nameOf(text: string): string {
  return /(?:query|mutation)\s+(\w+)/.exec(text)?.[1] ?? 'no name';
}
