import type { GraphQLDocument, LinkCall, Step } from '../operation';
import type { CallDraft, Draft } from '../tracking/drafts';
import { documentEffect, linkEffect } from './effects';
import { labelOf } from './labels';
import { isClosedChain } from '../support/link-kinds';

/** The links of the operation's latest way down, first to last. */
export function lastPath({ calls }: Draft): CallDraft[] {
  const path: CallDraft[] = [];
  let call = calls.findLast(({ parent }) => !parent);
  for (; call; call = call.children.at(-1)) path.push(call);
  return path;
}

/** One step for each link of the path, however often the operation passed it. */
export function linkSteps(path: readonly CallDraft[], sent: GraphQLDocument | null): Step[] {
  let level = path[0]?.draft.calls.filter(({ parent }) => !parent) ?? [];
  return path.map((call, index): Step => {
    const { step, received } = call;
    const calls = level.filter((other) => other.step.id === step.id);
    level = level.flatMap(({ children }) => children);
    const next = path[index + 1];
    const before = received.document;
    const after = next?.received.document ?? leftByLastLink(call, sent);
    const effect = (): string | null => {
      if (next) return linkEffect(received, next.received);
      return step.known === 'afterware' ? null : lastLinkEffect(call, after);
    };
    return {
      kind: 'link',
      label: labelOf(step, positionIn(path, index), effect),
      hookId: step.id,
      known: step.known ?? null,
      before,
      after,
      changed: before.printed !== after.printed,
      status: 'ran',
      duration: ownTime(calls[0] ?? call),
      branch: call.event.branch ?? [],
      secondPass: false,
      uncached: false,
      returnedNewObject: false,
      mutatedInput: calls.some(({ mutatedInput }) => mutatedInput),
      threw: calls.find(({ threw }) => threw)?.error ?? null,
      calls: calls.map(linkCall),
    };
  });
}

/** Middleware and afterware are each counted from one, as the app lists them. */
function positionIn(path: readonly CallDraft[], index: number): number {
  if (path[index]?.step.known !== 'afterware') return index + 1;
  return index + 1 - path.findIndex(({ step }) => step.known === 'afterware');
}

/** The wire shows what the last link made of the document; an id does so only for a closed chain. */
function leftByLastLink(call: CallDraft, sent: GraphQLDocument | null): GraphQLDocument {
  const attempt = call.draft.attempts.at(-1);
  const shown = attempt?.call === call && (attempt.asked.text !== null || isClosedChain(call.step));
  return (shown && sent?.ast ? sent : null) ?? call.left ?? call.received.document;
}

function lastLinkEffect(call: CallDraft, after: GraphQLDocument): string | null {
  if (call.draft.attempts.some((attempt) => attempt.call === call)) return 'sends the request';
  return documentEffect(call.received.document, after) ?? (call.results.length ? 'answers' : null);
}

function ownTime(call: CallDraft): number | null {
  const handedOn =
    call.children[0]?.event.time ??
    call.draft.attempts.find((attempt) => attempt.call === call)?.request.event.time ??
    call.results[0]?.time ??
    call.endTime;
  return handedOn === null ? null : Math.max(0, handedOn - call.event.time);
}

function linkCall(call: CallDraft): LinkCall {
  return {
    startTime: call.event.time,
    endTime: call.endTime,
    received: call.received,
    forwarded: call.children.map(({ received }) => received),
    resultsIn: [...call.resultsIn],
    resultsOut: [...call.results],
    errorIn: call.children.findLast(({ error }) => error)?.error ?? null,
    errorOut: call.error,
  };
}
