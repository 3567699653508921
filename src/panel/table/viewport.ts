/** As `--row-height`. The header is one row high. */
export const ROW_HEIGHT = 22;

/** Which rows of a long list are in view, kept steady while rows come and go. */
export class Viewport {
  /** The scroll position that the element should have. */
  top = 0;
  height = 600;
  /** The end stays in view. */
  following = true;
  private keyAt: (index: number) => string | undefined = () => undefined;
  private count = 0;

  get pageRows(): number {
    return Math.max(1, Math.floor(this.height / ROW_HEIGHT) - 2);
  }

  /** The rows in view and `margin` more on each side, as `slice` takes them. */
  range(margin = 0): [start: number, end: number] {
    const first = Math.floor(this.top / ROW_HEIGHT);
    const end = Math.ceil((this.top + this.height) / ROW_HEIGHT) - 1;
    return [Math.max(0, first - margin), end + margin];
  }

  /** Takes the element's position, which the user may have changed. */
  scrolledTo(top: number): void {
    if (Math.abs(top - this.top) < 1) return;
    this.top = top;
    this.following = top >= this.end - 2;
  }

  /** Takes new rows. The row at the top stays where it is, if it is still there. */
  setRows<Row>(rows: readonly Row[], keyOf: (row: Row) => string, follows: boolean): void {
    const index = Math.floor(this.top / ROW_HEIGHT);
    const anchor = this.keyAt(index);
    this.keyAt = (at) => (at < rows.length ? keyOf(rows[at] as Row) : undefined);
    this.count = rows.length;
    if (follows && this.following) {
      this.top = this.end;
    } else if (this.top > 0 && anchor !== this.keyAt(index)) {
      const moved = rows.findIndex((row) => keyOf(row) === anchor);
      this.top = moved < 0 ? 0 : this.top + (moved - index) * ROW_HEIGHT;
    }
    this.top = Math.min(this.top, this.end);
    if (rows.length === 0) this.following = true;
  }

  /** Scrolls no further than it takes to show a row, and stays there. */
  reveal(index: number): void {
    const lowest = (index + 2) * ROW_HEIGHT - this.height;
    this.top = Math.max(0, Math.min(index * ROW_HEIGHT, Math.max(this.top, lowest)));
    this.following = false;
  }

  private get end(): number {
    return Math.max(0, (this.count + 1) * ROW_HEIGHT - this.height);
  }
}
