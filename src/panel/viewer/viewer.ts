import { mountPanel } from '../mount-panel';
import type { PanelSource } from '../source';
import { parentSource } from './parent-source';

const filesOnly: PanelSource = {
  connect(listener) {
    listener.status({ kind: 'files-only' });
    return () => undefined;
  },
};

const embedded = new URLSearchParams(location.search).has('embedded') && parent !== window;

mountPanel(document.body, embedded ? parentSource() : filesOnly, [
  ...inlinedFile('querytrail-manifest', 'the report’s manifest'),
  ...inlinedFile('querytrail-recording', 'the report’s recording'),
]);

/** An HTML report is this page with its files written into it. */
function inlinedFile(id: string, name: string): File[] {
  const text = document.getElementById(id)?.textContent?.trim();
  return text ? [new File([text], name)] : [];
}
