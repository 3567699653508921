/** What stands in place of a secret. A recording numbers it, so that unequal secrets stay unequal. */
export function placeholder(number?: number): string {
  return number === undefined ? '[redacted]' : `[redacted-${number}]`;
}

export const PLACEHOLDERS = /\[redacted(?:-\d{1,9})?\]/g;

export function hasPlaceholder(text: string): boolean {
  return text.search(PLACEHOLDERS) >= 0;
}
