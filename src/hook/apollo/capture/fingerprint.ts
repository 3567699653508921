import { isObject } from '../../guards';
import { isArray } from '../../natives';

/**
 * The members of each object of a tree, by identity and in one flat list: an object, how many
 * members it has, then each of them; or an object, one key and its value. Comparing it finds an
 * edit in place at a small part of the cost of serialising again.
 */
export type Fingerprint = unknown[];

type Node = Record<string, unknown>;

/** Read by name, because `gql` deletes each `loc`, and engines then list a node's keys slowly. */
const membersOfKind: Partial<Record<string, string[]>> = {
  Name: ['value'],
  Field: ['name', 'alias', 'arguments', 'directives', 'selectionSet'],
  SelectionSet: ['selections'],
  Argument: ['name', 'value'],
};
const MOST_MEMBERS = 20_000;

/** Reads each member, so it is not for an object with a getter. */
export function addToFingerprint(fingerprint: Fingerprint, node: object): void {
  const start = fingerprint.push(node, 0);
  if (isArray(node)) {
    for (let index = 0; index < node.length; index++) fingerprint.push(node[index]);
  } else {
    for (const key in node) fingerprint.push((node as Node)[key]);
  }
  fingerprint[start - 1] = fingerprint.length - start;
}

/** For a node or list of a document. */
export function addNodeToFingerprint(fingerprint: Fingerprint, node: object): void {
  const members = membersOfKind[(node as Node).kind as string];
  if (members) for (const key of members) fingerprint.push(node, key, (node as Node)[key]);
  else addToFingerprint(fingerprint, node);
}

export function isUnchanged(fingerprint: Fingerprint): boolean {
  for (let at = 0; at < fingerprint.length;) {
    const node = fingerprint[at++] as Node;
    const count = fingerprint[at++] as number | string;
    if (typeof count === 'string') {
      if (node[count] !== fingerprint[at++]) return false;
      continue;
    }
    const end = count + at;
    if (isArray(node)) {
      for (let index = 0; index < node.length; index++) {
        if (node[index] !== fingerprint[at++]) return false;
      }
    } else {
      // Engines read `node[key]` fastest inside `for in`.
      for (const key in node) {
        if (node[key] !== fingerprint[at++]) return false;
      }
    }
    if (at !== end) return false;
  }
  return true;
}

/** Of a parsed response, which has no getter and no circle. The top of a large one is enough. */
export function fingerprintOfJson(root: unknown): Fingerprint {
  const fingerprint: Fingerprint = [];
  if (isObject(root)) addToFingerprint(fingerprint, root);
  // The list is its own queue: each object among the members is added in its turn.
  for (let at = 0; at < fingerprint.length;) {
    const end = (fingerprint[at + 1] as number) + (at += 2);
    for (; at < end; at++) {
      if (fingerprint.length > MOST_MEMBERS) return fingerprint;
      const member = fingerprint[at];
      if (isObject(member)) addToFingerprint(fingerprint, member);
    }
  }
  return fingerprint;
}
