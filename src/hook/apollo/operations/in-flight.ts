import { limits } from '../../../model/limits';
import type { DocumentDefinition } from '../capture/capture-document';
import type { ObservedOperation } from './observed-operation';

const { parse, stringify } = JSON;

/** The operations of one client that are in its links, whose answer a later one may share. */
export class InFlight {
  readonly #documents = new Map<ObservedOperation, DocumentDefinition>();

  add(operation: ObservedOperation, document: DocumentDefinition): void {
    if (this.#documents.size >= limits.bufferedOperations) this.#documents.clear();
    this.#documents.set(operation, document);
  }

  delete(operation: ObservedOperation): void {
    this.#documents.delete(operation);
  }

  /** The latest with this document and these variables, in any order of their keys. */
  leaderOf({ variables }: ObservedOperation, { tree }: DocumentDefinition): number | undefined {
    const rivals = [...this.#documents].filter(([, document]) => document.tree === tree);
    const same =
      rivals.findLast(([other]) => other.variables === variables) ??
      rivals.findLast(([other]) => sorted(other.variables) === sorted(variables));
    return same?.[0].id;
  }
}

function sorted(text: string): string {
  return stringify(parse(text), (_, value: unknown) =>
    value && typeof value === 'object'
      ? Object.fromEntries(Object.entries(value).sort(byName))
      : value,
  );
}

function byName([one]: [string, unknown], [other]: [string, unknown]): number {
  return one < other ? -1 : 1;
}
