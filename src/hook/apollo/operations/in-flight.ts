import { limits } from '../../../model/limits';
import { isObject } from '../../guards';
import { entries, fromEntries, parse, stringify } from '../../natives';
import type { DocumentDefinition } from '../capture/capture-document';
import type { ObservedOperation } from './observed-operation';

/** The operations of one client that are in its links, whose answer a later one may share. */
export type InFlight = Map<ObservedOperation, DocumentDefinition>;

export function addInFlight(
  inFlight: InFlight,
  operation: ObservedOperation,
  document: DocumentDefinition,
): void {
  if (inFlight.size >= limits.bufferedOperations) inFlight.clear();
  inFlight.set(operation, document);
}

/** The latest with this document and these variables, in any order of their keys. */
export function leaderOf(
  inFlight: InFlight,
  { variablesText }: ObservedOperation,
  { tree }: DocumentDefinition,
): number | undefined {
  const rivals = [...inFlight].filter(([, document]) => document.tree === tree);
  const same =
    rivals.findLast(([other]) => other.variablesText === variablesText) ??
    rivals.findLast(([other]) => sorted(other.variablesText) === sorted(variablesText));
  return same?.[0].id;
}

function sorted(text: string): string {
  return stringify(parse(text), (_, value: unknown) =>
    isObject(value) ? fromEntries(entries(value).sort(byName)) : value,
  );
}

function byName([one]: [string, unknown], [other]: [string, unknown]): number {
  return one < other ? -1 : 1;
}
