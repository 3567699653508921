import { DocumentTransform } from '@apollo/client';
import {
  Kind,
  parseType,
  visit,
  type DirectiveNode,
  type DocumentNode,
  type NameNode,
  type VariableDefinitionNode,
  type VariableNode,
} from 'graphql';
import { named } from './named';

/** Turns `@feature(name: "x")`, which no server knows, into `@include(if: $x)`, and declares `$x`. */
export function featureToInclude(): DocumentTransform {
  return named('featureToInclude', new DocumentTransform(rewrite));
}

function rewrite(document: DocumentNode): DocumentNode {
  const features = new Set<string>();
  const rewritten = visit(document, {
    Directive({ name, arguments: given }): DirectiveNode | undefined {
      const feature = given?.[0]?.value;
      if (name.value !== 'feature' || feature?.kind !== Kind.STRING) return;
      features.add(feature.value);
      return {
        kind: Kind.DIRECTIVE,
        name: nameNode('include'),
        arguments: [{ kind: Kind.ARGUMENT, name: nameNode('if'), value: variable(feature.value) }],
      };
    },
  });
  return visit(rewritten, {
    OperationDefinition: (operation) => ({
      ...operation,
      variableDefinitions: [...(operation.variableDefinitions ?? []), ...[...features].map(define)],
    }),
  });
}

function define(feature: string): VariableDefinitionNode {
  return {
    kind: Kind.VARIABLE_DEFINITION,
    variable: variable(feature),
    type: parseType('Boolean!', { noLocation: true }),
  };
}

function variable(name: string): VariableNode {
  return { kind: Kind.VARIABLE, name: nameNode(name) };
}

function nameNode(value: string): NameNode {
  return { kind: Kind.NAME, value };
}
