/** Moves the focus to the current view's table, once the view has been drawn. */
export function focusTable(): void {
  queueMicrotask(() => document.querySelector<HTMLElement>('.table')?.focus());
}
