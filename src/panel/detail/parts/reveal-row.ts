/** Scrolls a row into view in its own pane. `scrollIntoView` would move a page that embeds the panel. */
export function revealRow(row: Element | null | undefined): void {
  const pane = row?.closest('.scroll');
  if (!row || !pane) return;
  const outer = pane.getBoundingClientRect();
  const inner = row.getBoundingClientRect();
  if (inner.top < outer.top) pane.scrollTop -= outer.top - inner.top;
  else if (inner.bottom > outer.bottom) {
    pane.scrollTop += Math.min(inner.bottom - outer.bottom, inner.top - outer.top);
  }
}
