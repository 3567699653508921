import { ApolloLink } from '@apollo/client';
import { visit, type DocumentNode } from 'graphql';
import { named } from './named';

/** Removes an argument that only the client understands. It must stand before the APQ link. */
export function stripArgument(name: string): ApolloLink {
  // The links below remember hashes and prints by object, so each input keeps its one output.
  const stripped = new WeakMap<DocumentNode, DocumentNode>();
  const link = new ApolloLink((operation, forward) => {
    const query =
      stripped.get(operation.query) ??
      visit(operation.query, { Argument: (node) => (node.name.value === name ? null : undefined) });
    stripped.set(operation.query, query);
    operation.query = query;
    return forward(operation);
  });
  return named(`strip ${name}`, link);
}
