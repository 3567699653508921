import type { Plugin } from 'vite';

/** What an arrow does not have. */
const OWN_CALL = /\b(this|arguments|new\.target)\b/;

/** Writes each module's functions as arrows, which are shorter. No minifier does so. */
export function arrowFunctions(): Plugin {
  return {
    name: 'arrow-functions',
    transform(code) {
      // They go first, because a declaration can be called from above.
      let arrows = '';
      let rest = '';
      for (const statement of this.parse(code).body) {
        const isExport = statement.type === 'ExportNamedDeclaration';
        const node = isExport ? statement.declaration : statement;
        const text = code.slice(statement.start, statement.end);
        if (
          node?.type !== 'FunctionDeclaration' ||
          !node.id ||
          !node.body ||
          node.async ||
          node.generator ||
          OWN_CALL.test(text)
        ) {
          rest += `${text}\n`;
          continue;
        }
        const { id, body } = node;
        const arrow = `${code.slice(id.end, body.start)} => ${code.slice(body.start, node.end)}`;
        arrows += `${isExport ? 'export ' : ''}const ${id.name} = ${arrow};\n`;
      }
      return arrows + rest;
    },
  };
}
