import { parseAst, Visitor, type ESTree } from 'vite';

const SHAREABLE = /^(void 0|`[\w-]+`)$/;

/** Gives `undefined` and each repeated word a variable, which the next minifier names in two letters. */
export function shareLiterals(code: string): string {
  const found: ESTree.Span[] = [];
  const leftAlone = new Set<ESTree.Span>();
  new Visitor({
    // Engines compile a comparison with `typeof` to one check, if the other side is a literal.
    BinaryExpression({ left, right }) {
      if (left.type === 'UnaryExpression' && left.operator === 'typeof') leftAlone.add(right);
    },
    TemplateLiteral: (node) => void (node.expressions.length || found.push(node)),
    UnaryExpression: (node) => void (node.operator === 'void' && found.push(node)),
  }).visit(parseAst(code));

  const textOf = ({ start, end }: ESTree.Span): string => code.slice(start, end);
  const literals = found.filter((node) => !leftAlone.has(node) && SHAREABLE.test(textOf(node)));
  const texts = literals.map(textOf);
  const shared = [...new Set(texts)].filter(
    (text) => texts.filter((other) => other === text).length * (text.length - 2) > text.length + 4,
  );
  let body = code;
  for (const node of literals.reverse()) {
    const index = shared.indexOf(textOf(node));
    if (index >= 0) body = `${body.slice(0, node.start)} shared${index} ${body.slice(node.end)}`;
  }
  const declarations = shared.map((text, index) => `shared${index} = ${text}`);
  return `(() => { var ${declarations.join()}; ${body} })()`;
}
