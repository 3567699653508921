import { Kind, parseValue, visit, type ArgumentNode, type DocumentNode } from 'graphql';

/** Writes the unit into every `length` field. */
export function withUnit(document: DocumentNode, unit: string): DocumentNode {
  const argument: ArgumentNode = {
    kind: Kind.ARGUMENT,
    name: { kind: Kind.NAME, value: 'unit' },
    value: parseValue(unit, { noLocation: true }),
  };
  return visit(document, {
    Field: (field) =>
      field.name.value === 'length' ? { ...field, arguments: [argument] } : undefined,
  });
}
