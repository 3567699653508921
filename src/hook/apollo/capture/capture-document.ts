import type { EventOf } from '../../../model/events';
import { limits } from '../../../model/limits';
import { isObject } from '../../guards';
import { isArray, stringify } from '../../natives';
import { nextId } from '../../recorder';
import { safely } from '../../safely';
import {
  addNameToFingerprint,
  addToFingerprint,
  isUnchanged,
  type Fingerprint,
} from './fingerprint';

export type DocumentDefinition = EventOf<'document'>;

interface Snapshot {
  definition: DocumentDefinition;
  fingerprint: Fingerprint;
}

/** One level of selections or of an input object is a node, its list and a member of that. */
const MOST_DEPTH = 3 * limits.documentDepth + 16;
const OPTIONAL_LISTS = /^(arguments|directives|variableDefinitions)$/;

const snapshots = new WeakMap<object, Snapshot>();
const byText = new Map<string | null, DocumentDefinition>();
let internedText = 0;

/** The document as it stands now. It is serialised again only if it was edited in place. */
export function captureDocument(document: unknown): DocumentDefinition {
  if (!isObject(document)) return intern(null);
  const last = snapshots.get(document);
  if (last && safely(() => isUnchanged(last.fingerprint))) return last.definition;
  const fingerprint: Fingerprint = [];
  const tree = safely(() => writeTree(document, fingerprint)) ?? null;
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

/** Throws past a limit. `loc` has no `kind`, so it is left out with whatever else is no node. */
function writeTree(document: object, fingerprint: Fingerprint): string {
  let text = '';

  function write(node: unknown, depth: number): void {
    if (depth > MOST_DEPTH || text.length > limits.documentText) throw new RangeError();
    if (!isObject(node)) return void (text += stringify(node) ?? null);
    if ((node as { kind?: unknown }).kind === 'Name') addNameToFingerprint(fingerprint, node);
    else addToFingerprint(fingerprint, node);
    let separator = '';
    if (isArray(node)) {
      text += '[';
      for (const member of node) {
        text += separator;
        separator = ',';
        write(member, depth + 1);
      }
      text += ']';
      return;
    }
    text += '{';
    for (const key in node) {
      const member = node[key as keyof object] as unknown;
      if (!belongsInTree(key, member, fingerprint)) continue;
      text += `${separator}${stringify(key)}:`;
      separator = ',';
      write(member, depth + 1);
    }
    text += '}';
  }

  write(document, 0);
  return text;
}

function belongsInTree(key: string, member: unknown, fingerprint: Fingerprint): boolean {
  const type = typeof member;
  if (typeof member !== 'object')
    return type === 'string' || type === 'boolean' || type === 'number';
  if (!isArray(member)) return !!member && key !== 'loc' && 'kind' in member;
  if (member.length || !OPTIONAL_LISTS.test(key)) return true;
  addToFingerprint(fingerprint, member);
  return false;
}
