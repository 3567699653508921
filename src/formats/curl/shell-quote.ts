/** Characters that a terminal would act on or hide. A line feed and a tab are safe in quotes. */
const UNSAFE = /(?:(?![\n\t])[\p{Cc}\p{Bidi_Control}\u2028\u2029])+/gu;

const encoder = new TextEncoder();

/** One word for any POSIX shell. No argument can hold a NUL, so that is left out. */
export function shellQuote(text: string): string {
  const quoted = text.replaceAll('\0', '').replaceAll("'", `'\\''`);
  return `'${quoted.replace(UNSAFE, (run) => `'"$(printf '${octal(run)}')"'`)}'`;
}

function octal(text: string): string {
  return [...encoder.encode(text)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
}
