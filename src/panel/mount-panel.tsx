import { render } from 'preact';
import type { PanelSource } from './source';
import './styles/index.css';
import { EmptyState } from './widgets/empty-state';

/** Shows the panel in `element`, which fills its page. Returns a function that removes it. */
export function mountPanel(element: HTMLElement, source: PanelSource): () => void {
  void source;
  render(<EmptyState title="No operations yet" />, element);
  return () => render(null, element);
}
