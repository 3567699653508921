/**
 * The members of each object of a tree, by identity and in one flat list: an object, how many
 * members it has, then each of them. Comparing it finds an edit in place at a small part of the
 * cost of serialising again.
 */
export type Fingerprint = unknown[];

/** Reads each member, so it is not for an object with a getter. */
export function addToFingerprint(fingerprint: Fingerprint, node: object): void {
  const start = fingerprint.push(node, 0);
  if (Array.isArray(node)) {
    for (let index = 0; index < node.length; index++) fingerprint.push(node[index]);
  } else {
    for (const key in node) fingerprint.push(node[key as keyof object]);
  }
  fingerprint[start - 1] = fingerprint.length - start;
}

export function isUnchanged(fingerprint: Fingerprint): boolean {
  for (let at = 0; at < fingerprint.length;) {
    const node = fingerprint[at++] as object;
    const end = (fingerprint[at++] as number) + at;
    if (Array.isArray(node)) {
      for (let index = 0; index < node.length; index++) {
        if (!Object.is(node[index], fingerprint[at++])) return false;
      }
    } else {
      // Engines read `node[key]` fastest inside `for in`.
      for (const key in node) {
        if (!Object.is(node[key as keyof object], fingerprint[at++])) return false;
      }
    }
    if (at !== end) return false;
  }
  return true;
}
