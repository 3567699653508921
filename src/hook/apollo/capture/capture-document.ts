import type { EventOf } from '../../../model/events';
import { limits } from '../../../model/limits';
import { packTree } from '../../../model/packed-tree';
import { isObject } from '../../guards';
import { nextId } from '../../recorder';
import { safely } from '../../safely';
import { addNodeToFingerprint, isUnchanged, type Fingerprint } from './fingerprint';

export type DocumentDefinition = EventOf<'document'>;

interface Snapshot {
  definition: DocumentDefinition;
  fingerprint: Fingerprint;
}

const snapshots = new WeakMap<object, Snapshot>();
const byText = new Map<string | null, DocumentDefinition>();
let internedText = 0;

/** The document as it stands now. It is serialised again only if it was edited in place. */
export function captureDocument(document: unknown): DocumentDefinition {
  if (!isObject(document)) return intern(null);
  const last = snapshots.get(document);
  if (last && safely(() => isUnchanged(last.fingerprint))) return last.definition;
  const fingerprint: Fingerprint = [];
  const meet = (node: object): void => addNodeToFingerprint(fingerprint, node);
  const tree = safely(() => packTree(document, meet)) ?? null;
  if (tree === null) fingerprint.length = 0;
  const definition = last?.definition.tree === tree ? last.definition : intern(tree);
  snapshots.set(document, { definition, fingerprint });
  return definition;
}

/** The document as it was last captured, with no check for edits. */
export function lastCaptured(document: unknown): DocumentDefinition | undefined {
  return snapshots.get(document as object)?.definition;
}

/** Equal documents share a definition. The table only saves space, so a full one starts afresh. */
function intern(tree: string | null): DocumentDefinition {
  let definition = byText.get(tree);
  if (definition) return definition;
  if (byText.size >= limits.liveDefinitions || internedText > limits.documentText) {
    byText.clear();
    internedText = 0;
  }
  definition = { type: 'document', id: nextId(), tree };
  byText.set(tree, definition);
  internedText += tree?.length ?? 0;
  return definition;
}
