import type { Report } from '../report';
import type { Block } from '../sections/block';
import { findingsSection } from '../sections/findings-section';
import { manifestSection } from '../sections/manifest-section';
import { operationsSection } from '../sections/operations-section';
import { persistedSection } from '../sections/persisted-section';
import { summarySection } from '../sections/summary-section';
import { transformsSection } from '../sections/transforms-section';
import { visibleLine, visibleText } from '../visible-text';

// What matters most comes last, where a terminal leaves it in view.
const sections = [
  operationsSection,
  persistedSection,
  transformsSection,
  manifestSection,
  findingsSection,
  summarySection,
];

const styles = { strong: 1, quiet: 2, error: 31, added: 32, warning: 33, info: 36 };
const diffStyles: Record<string, Style> = { '+': 'added', '-': 'error', '@': 'quiet' };
const WIDEST_COLUMN = 60;

type Style = keyof typeof styles;
type Paint = (style: Style | undefined, text: string) => string;

export function writeTextReport(report: Report, { colour = false } = {}): Iterable<string> {
  const blocks = sections.flatMap((section) => section(report));
  return writeTextBlocks(blocks, { colour });
}

export function* writeTextBlocks(blocks: Block[], { colour = false } = {}): Iterable<string> {
  const paint: Paint = (style, text) =>
    colour && style ? `\u001b[${styles[style]}m${text}\u001b[0m` : text;
  let previous: Block | undefined;
  for (const block of blocks) {
    if (previous && !runsOn(previous, block)) yield '\n';
    for (const line of linesOf(block, paint)) yield `${line}\n`;
    previous = block;
  }
}

function runsOn(previous: Block, block: Block): boolean {
  return (
    ['item', 'code'].includes(block.kind) && ['heading', 'item', 'code'].includes(previous.kind)
  );
}

function linesOf(block: Block, paint: Paint): string[] {
  switch (block.kind) {
    case 'section':
      return [paint('strong', block.text), '='.repeat(block.text.length)];
    case 'heading':
      return [paint(block.tone ?? 'strong', visibleLine(block.text))];
    case 'paragraph':
      return [`  ${visibleLine(block.text)}`];
    case 'item':
      return [(block.nested ? '    ' : '  • ') + paint(block.tone, visibleLine(block.text))];
    case 'code':
      // The bar keeps a CI runner from reading a line as one of its commands.
      return visibleText(block.text)
        .split('\n')
        .map((line) => {
          const style = block.language === 'diff' ? diffStyles[line.charAt(0)] : undefined;
          return `    ${paint('quiet', '│')} ${paint(style, line)}`;
        });
    case 'table':
      return tableLines([block.head, ...block.rows]).map((line, index) =>
        paint(index === 0 ? 'quiet' : undefined, line),
      );
  }
}

function tableLines(table: string[][]): string[] {
  const rows = table.map((row) => row.map(visibleLine));
  const widthOf = (column: number): number =>
    Math.min(WIDEST_COLUMN, Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const widths = (rows[0] ?? []).map((_, column) => widthOf(column));
  return rows.map((row) =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd(),
  );
}
