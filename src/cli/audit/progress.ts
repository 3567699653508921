import { visibleLine } from '../../formats/report/visible-text';

const CLEAR_LINE = '\r\u001b[2K';

/** Writes to standard error. A status is one line that is rewritten, and only on a terminal. */
export class Progress {
  private shown = '';

  constructor(private readonly stream: NodeJS.WriteStream = process.stderr) {}

  status(text: string): void {
    if (!this.stream.isTTY || process.env.TERM === 'dumb' || text === this.shown) return;
    this.shown = text;
    // A line that wraps could not be taken back.
    this.stream.write(CLEAR_LINE + visibleLine(text).slice(0, (this.stream.columns || 80) - 1));
  }

  clear(): void {
    this.status('');
  }

  log(text: string): void {
    this.clear();
    this.stream.write(`${visibleLine(text)}\n`);
  }
}
