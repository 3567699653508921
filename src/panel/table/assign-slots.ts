/** The element that draws each row, as a number, by the row's key. */
export type Slots = ReadonlyMap<string, number>;

/**
 * A row that stays keeps its element, and a new one takes over the element of a row that left:
 * rewriting a row costs a browser far less than building it.
 */
export function assignSlots(keys: readonly string[], before: Slots): Slots {
  const staying = new Set(keys);
  const free = [...before].filter(([key]) => !staying.has(key)).map(([, slot]) => slot);
  let highest = Math.max(-1, ...before.values());
  return new Map(keys.map((key) => [key, before.get(key) ?? free.shift() ?? ++highest]));
}
