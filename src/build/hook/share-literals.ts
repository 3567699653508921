import { parseAst, Visitor, type ESTree } from 'vite';

const SHAREABLE = /^(void 0|`[\w-]+`)$/;
/** Long names that no tight loop reads: reading a property by a variable is a little slower. */
const SHARED_PROPERTY =
  /^(prototype|constructor|includes|startsWith|replace|slice|delete|readyState|responseText|displayName|message|transformDocument|documentTransform|deduplicator|unsubscribe|fetchOptions|credentials|operationName|extensions|serverQuery|sharedWith|answeredBy|transform|test|request|variables|includeQuery|subscribe|complete|aborted|response|directives|query|headers|method|observable|addTypename|byteLength|mutatedInput)$/;

interface Literal extends ESTree.Span {
  text: string;
  /** What takes its place, around the variable. */
  around: [string, string];
}

/** Gives `undefined` and each repeated word a variable, which the next minifier names in two letters. */
export function shareLiterals(code: string): string {
  const literals = literalsOf(code);
  const texts = literals.map(({ text }) => text);
  const shared = [...new Set(texts)].filter((text) => {
    const uses = literals.filter((literal) => literal.text === text);
    const saved = uses.reduce(
      (sum, { start, end, around }) => sum + end - start - 2 - around.join('').trim().length,
      0,
    );
    return saved > text.length + 4;
  });
  let body = code;
  for (const { start, end, text, around } of literals.sort(
    (one, other) => other.start - one.start,
  )) {
    const index = shared.indexOf(text);
    if (index >= 0) body = body.slice(0, start) + around.join(`shared${index}`) + body.slice(end);
  }
  const declarations = shared.map((text, index) => `shared${index} = ${text}`);
  return `(() => { var ${declarations.join()}; ${body} })()`;
}

function literalsOf(code: string): Literal[] {
  const found: Literal[] = [];
  const leftAlone = new Set<ESTree.Span>();

  function add(node: ESTree.Span): void {
    const { start, end } = node;
    const text = code.slice(start, end);
    if (!leftAlone.has(node) && SHAREABLE.test(text))
      found.push({ start, end, text, around: [' ', ' '] });
  }

  new Visitor({
    // Engines compile a comparison with `typeof` to one check, if the other side is a literal.
    BinaryExpression({ left, right }) {
      if (left.type === 'UnaryExpression' && left.operator === 'typeof') leftAlone.add(right);
    },
    TemplateLiteral: (node) => void (node.expressions.length || add(node)),
    UnaryExpression: (node) => void (node.operator === 'void' && add(node)),
    MemberExpression({ property, computed, optional }) {
      if (computed || property.type !== 'Identifier' || !SHARED_PROPERTY.test(property.name))
        return;
      const start = optional ? property.start : property.start - 1;
      found.push({ start, end: property.end, text: `\`${property.name}\``, around: ['[', ']'] });
    },
  }).visit(parseAst(code));
  return found;
}
