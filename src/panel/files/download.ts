/** The browser reads the file only after the user has chosen where it goes. */
const KEEP_MS = 5 * 60_000;

/** Hands text to the browser as a file, named for the moment: `querytrail-2026-01-31-1405.<ending>`. */
export function download(ending: string, text: Iterable<string>): string {
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString();
  const name = `querytrail-${local.slice(0, 16).replace('T', '-').replace(':', '')}.${ending}`;
  const href = URL.createObjectURL(new Blob([...text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
  return name;
}
