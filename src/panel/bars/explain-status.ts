import { chooseFiles } from '../files/choose-files';
import type { PanelState } from '../state/panel-state';
import type { Action } from '../widgets/empty-state';

export interface Explanation {
  title: string;
  why: string;
  action?: Action;
}

/** Why no operation is arriving from the page, and the one action that helps. */
export function explainStatus(state: PanelState): Explanation {
  const { source, page } = state;
  const status = state.status.value;
  const reload = source.reloadPage && {
    label: 'Reload page',
    onClick: () => source.reloadPage?.(),
  };
  const open = { label: 'Open file', onClick: () => chooseFiles(state) };

  switch (status.kind) {
    case 'connecting':
      return { title: 'Connecting to the page…', why: 'It has not answered yet.', action: reload };
    case 'live':
      return page.paused.value
        ? {
            title: 'Recording is paused',
            why: 'New operations are not listed.',
            action: { label: 'Resume', onClick: () => page.setPaused(false) },
          }
        : {
            title: 'Waiting for GraphQL operations',
            why: `Querytrail is watching ${status.origin}. Use the page, and its operations appear here.`,
            action: reload,
          };
    case 'site-disabled':
      return {
        title: `Querytrail is not enabled on ${status.origin}`,
        why: source.enableSite
          ? 'It enters a site only after you allow it. Nothing that it records leaves this machine.'
          : 'To enable it, open Querytrail from the extensions button in the browser’s toolbar.',
        action: source.enableSite && {
          label: 'Enable on this site',
          onClick: () => void state.attempt('enable this site', () => source.enableSite?.()),
        },
      };
    case 'needs-reload':
      return {
        title: 'Reload to start recording',
        why: `Querytrail must be there before the app starts, and this page of ${status.origin} loaded without it.`,
        action: reload,
      };
    case 'restricted':
      return {
        title: 'This page cannot be inspected',
        why: 'The browser keeps extensions out of it. Go to a website, or open a recording.',
        action: open,
      };
    case 'extension-updated':
      return {
        title: 'Querytrail was updated or restarted',
        why: 'Close DevTools and open it again, then reload the page.',
      };
    case 'files-only':
      return {
        title: 'Open a recording or a HAR file',
        why: 'Or drop one here, with a manifest if you have one. Files are read in this page and sent nowhere.',
        action: open,
      };
  }
}
