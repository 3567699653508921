import type { EventOf } from '../../../model/events';
import { limits } from '../../../model/limits';
import { packTree } from '../../../model/packed-tree';
import { isObject } from '../../guards';
import { listener, nextId } from '../../recorder';
import { safely } from '../../safely';
import { addNodeToFingerprint, isUnchanged, type Fingerprint } from './fingerprint';

export type DocumentDefinition = EventOf<'document'>;

/** A document from one edit in place until the next. */
export interface Snapshot {
  definition: DocumentDefinition;
  fingerprint: Fingerprint;
  /** How often it has entered the links. Not a number once it has been edited. */
  trips: number;
  /** What `toJSON` found, until a check is put off again. */
  isCurrent: boolean | undefined;
  /** Whether the document is still as it was. An event that holds a snapshot asks as it is sent. */
  toJSON(): boolean;
}

/** The first trips of a document through the links are all checked at once, then one in so many. */
const FIRST_TRIPS = 5;
const SPOT_CHECK = 16;

const snapshots = new WeakMap<object, Snapshot>();
const byText = new Map<string | null, DocumentDefinition>();
let internedText = 0;

/** The document as it stands now. It is serialised again only if it was edited in place. */
export function captureDocument(document: unknown): DocumentDefinition {
  return isObject(document) ? snapshotOf(document).definition : intern(null);
}

function snapshotOf(document: object): Snapshot {
  const last = snapshots.get(document);
  if (last && safely(() => isUnchanged(last.fingerprint))) return last;
  const fingerprint: Fingerprint = [];
  const meet = (node: object): void => addNodeToFingerprint(fingerprint, node);
  const tree = safely(() => packTree(document, meet)) ?? null;
  if (tree === null) fingerprint.length = 0;
  const snapshot: Snapshot = {
    definition: last?.definition.tree === tree ? last.definition : intern(tree),
    fingerprint,
    trips: last ? NaN : 0,
    isCurrent: undefined,
    toJSON: () => (snapshot.isCurrent ??= snapshotOf(document) === snapshot),
  };
  snapshots.set(document, snapshot);
  return snapshot;
}

/** The document as it was last captured, with no check for edits. */
export function lastCaptured(document: unknown): DocumentDefinition | undefined {
  return snapshots.get(document as object)?.definition;
}

/**
 * The snapshot of a document whose check for edits can wait until somebody reads the buffer, since
 * it has never had one. That check is the only cost of a repeat that grows with the document.
 */
export function putOffCheck(document: object): Snapshot | undefined {
  const last = snapshots.get(document);
  if (last && ++last.trips > FIRST_TRIPS && last.trips % SPOT_CHECK && !listener) {
    last.isCurrent = undefined;
    return last;
  }
  return undefined;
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
