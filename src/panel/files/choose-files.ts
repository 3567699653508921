import type { PanelState } from '../state/panel-state';
import { openFiles } from './open-files';

/** Asks for files of any kind: their content tells what they are, whatever their names say. */
export function chooseFiles(state: PanelState): void {
  choose((files) => openFiles(state, files));
}

export function chooseManifest(state: PanelState): void {
  choose((files) => openFiles(state, files, { only: 'manifest' }));
}

function choose(open: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.onchange = () => open([...(input.files ?? [])]);
  input.click();
}
