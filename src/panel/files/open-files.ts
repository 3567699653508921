import { formatBytes, formatCount } from '../../analysis/format';
import { readManifest } from '../../formats/manifests/read-manifest';
import { readTraffic } from '../../formats/read-traffic';
import type { Batch } from '../../model/events';
import { limits } from '../../model/limits';
import type { PanelState } from '../state/panel-state';
import { Recording } from '../state/recording';

/** Events taken in between two chances for the browser to draw. */
const SLICE = 20_000;

type Traffic = Awaited<ReturnType<typeof readTraffic>>;

/**
 * Opens recordings and HAR files, merged into one, and loads a manifest. If any file is bad, it
 * says why and changes nothing.
 */
export async function openFiles(
  state: PanelState,
  files: readonly File[],
  only?: 'manifest',
): Promise<void> {
  if (files.length === 0) return;
  state.problem.value = null;
  const contents: Content[] = [];
  for (const file of files) {
    state.opening.value = file.name;
    await state.attempt(`open ${file.name}`, async () => contents.push(await read(file, only)));
    if (state.problem.peek()) break;
  }
  if (contents.length === files.length) {
    await state.attempt('show the files', () => show(state, contents));
  }
  state.opening.value = null;
}
