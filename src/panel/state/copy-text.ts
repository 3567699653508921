/** The clipboard API is denied to a DevTools panel and absent on plain HTTP, so it comes second. */
export async function copyText(text: string): Promise<void> {
  let copied = false;
  function fill(event: ClipboardEvent): void {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    copied = true;
  }
  document.addEventListener('copy', fill, true);
  document.execCommand('copy');
  document.removeEventListener('copy', fill, true);
  if (!copied) await navigator.clipboard.writeText(text);
}
