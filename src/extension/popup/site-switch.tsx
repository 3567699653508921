import type { JSX } from 'preact';
import type { SiteState } from '../messages';
import type { Site } from '../sites';

interface SiteSwitchProps {
  site: Site | null;
  state: SiteState;
  problem: string | undefined;
  act(action: 'enable' | 'disable' | 'reload'): void;
}

/** Says whether the tab's site is enabled, and offers the actions that change it. */
export function SiteSwitch({ site, state, problem, act }: SiteSwitchProps): JSX.Element {
  if (!site) return <p>Querytrail works on http and https pages that are open to extensions.</p>;
  const host = <strong>{new URL(site.origin).hostname}</strong>;
  const needsReload = state.enabled && state.relay !== 'ready';
  return (
    <>
      <p role="status">
        {state.enabled ? 'Enabled' : 'Not enabled'} on {host}. {adviceFor(state)}
      </p>
      {problem && <p role="alert">{problem}</p>}
      {!state.enabled && <button onClick={() => act('enable')}>Enable on this site</button>}
      {needsReload && <button onClick={() => act('reload')}>Reload the page</button>}
      {state.enabled && !site.loopback && (
        <button onClick={() => act('disable')}>Disable on this site</button>
      )}
    </>
  );
}

function adviceFor({ enabled, relay }: SiteState): string {
  if (!enabled)
    return 'Enable it to follow this site’s GraphQL operations. Nothing leaves your machine.';
  if (relay !== 'ready') return 'Reload the page to start recording.';
  return 'Open DevTools and choose the Querytrail panel.';
}
