import { render } from 'preact';
import type { Note } from '../formats/report/note';
import { App } from './app';
import { openFiles } from './files/open-files';
import { PanelContext } from './panel-context';
import type { PanelSource } from './source';
import { connect } from './state/connect';
import { PanelState } from './state/panel-state';
import './styles/index.css';

/**
 * Shows the panel in `element`, which fills its page, with `files` opened as if they were dropped.
 * Returns a function that removes it.
 */
export function mountPanel(
  element: HTMLElement,
  source: PanelSource,
  files: readonly File[] = [],
  notes: readonly Note[] = [],
): () => void {
  const state = new PanelState(source);
  const disconnect = connect(state);
  openFiles(state, files, { notes });
  render(
    <PanelContext.Provider value={state}>
      <App />
    </PanelContext.Provider>,
    element,
  );
  return () => {
    render(null, element);
    disconnect();
  };
}
