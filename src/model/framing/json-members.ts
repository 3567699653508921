/** A member's name as written (empty in an array) and the text of its value. */
export type JsonMember = [name: string, value: string];

/**
 * The members of a JSON object or array, found without parsing them, so that each keeps its exact
 * text and a large one costs little. Undefined if the text is neither, or is cut off.
 */
export function jsonMembers(text: string): JsonMember[] | undefined {
  let start = /^\s*[[{]/.exec(text)?.[0].length;
  if (!start) return undefined;
  const members: JsonMember[] = [];
  let name = '';
  for (let at = start, depth = 1; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = endOfString(text, at);
    else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
    else if (character === ':' && depth === 1) {
      name = text.slice(start, at).trim().slice(1, -1);
      start = at + 1;
    }
    if (!depth || (character === ',' && depth === 1)) {
      const value = text.slice(start, at).trim();
      if (value) members.push([name, value]);
      if (!depth) return members;
      start = at + 1;
    }
  }
  return undefined;
}

/** The text of each value of a JSON object, by name. */
export function jsonFields(text: string): Partial<Record<string, string>> {
  return Object.fromEntries(jsonMembers(text) ?? []);
}

function endOfString(text: string, start: number): number {
  for (let end = start; (end = text.indexOf('"', end + 1)) > 0;) {
    let backslashes = 0;
    while (text[end - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}
