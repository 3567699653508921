/** Control characters but tab and line feed, line separators, and marks that reorder text. */
const INVISIBLE = /(?![\t\n])[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Spells out what a terminal would obey in place of showing. */
export function visibleText(text: string): string {
  return text.replace(INVISIBLE, unicodeEscape);
}

/** The same on one line, so that the text cannot pose as another part of the report. */
export function visibleLine(text: string): string {
  return visibleText(text.replace(/\r?\n|\t/g, ' '));
}

/** As JSON spells it. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
