import { Kind, visit, type DocumentNode, type FieldNode } from 'graphql/language/index.mjs';

const field = (value: string): FieldNode => ({
  kind: Kind.FIELD,
  name: { kind: Kind.NAME, value },
});

export const addFlag = (document: DocumentNode) =>
  visit(document, {
    Field: ({ name, selectionSet, ...rest }) =>
      name.value === 'ship' && selectionSet
        ? {
            ...rest,
            name,
            selectionSet: {
              ...selectionSet,
              selections: [...selectionSet.selections, field('flag')],
            },
          }
        : undefined,
  });

export const dropTonnage = (document: DocumentNode) =>
  visit(document, { Field: ({ name }) => (name.value === 'tonnage' ? null : undefined) });

export const dropDrafts = (document: DocumentNode) =>
  visit(document, { Argument: ({ name }) => (name.value === 'draft' ? null : undefined) });
