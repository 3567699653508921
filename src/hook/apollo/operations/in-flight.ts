import { limits } from '../../../model/limits';
import { isObject } from '../../guards';
import { entries, fromEntries, parse, stringify } from '../../natives';
import type { ObservedOperation, Site } from './observed-operation';

/** Notes an operation that is in the links, whose answer a later one may share. */
export function addInFlight(site: Site, operation: ObservedOperation): void {
  const open = site.leaders.filter((other) => other.inFlight);
  operation.inFlight = true;
  if (open.push(operation) > limits.bufferedOperations) open.shift();
  site.leaders = open;
}

/** The latest with this document and these variables, in any order of their keys. */
export function leaderOf(
  { leaders }: Site,
  { variablesText, transformed }: ObservedOperation,
): number | undefined {
  const rivals = leaders.filter(
    (other) => other.inFlight && other.transformed.tree === transformed.tree,
  );
  const same =
    rivals.findLast((other) => other.variablesText === variablesText) ??
    rivals.findLast((other) => sorted(other.variablesText) === sorted(variablesText));
  return same?.id;
}

function sorted(text: string): string {
  return stringify(parse(text), (_, value: unknown) =>
    isObject(value) ? fromEntries(entries(value).sort(byName)) : value,
  );
}

function byName([one]: [string, unknown], [other]: [string, unknown]): number {
  return one < other ? -1 : 1;
}
