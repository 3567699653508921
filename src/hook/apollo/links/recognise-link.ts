import { keys } from '../../natives';
import type { Link } from '../access/private-fields';
import { sourceOf } from '../access/wrap-method';

type Sign = (link: Link, source: string) => unknown;

const holds =
  (...patterns: RegExp[]): Sign =>
  (_, source) =>
    patterns.every((pattern) => pattern.test(source));

/** Class names do not survive minifying, but property names and string literals do. */
const signs: Record<string, Sign> = {
  'batch-http': (link) => link.batcher?.batcher,
  batch: (link) => link.batcher?.enqueueRequest,
  retry: (link) => link.retryIf && link.delayFor,
  websocket: (link, source) => link.subscriptionClient || source.includes('Socket closed'),
  'persisted-queries': holds(/\.persistedQuery\b/, /includeExtensions/, /fetchOptions/),
  http: holds(/\.fetchOptions/, /\.credentials/, /\.signal/, /setContext\(\{\s*response\b/),
  context: holds(/\.then\([\w$]+\.setContext\)/),
  error: (link, source) =>
    /\.extractErrors\(|graphQLErrors:[^]*networkError:[^]*forward:/.test(source) ||
    (/^[^;]*this\.link\.request\([^;]*;?\s*\}$/.test(source) &&
      link.link &&
      recogniseLink(link.link) === 'error'),
  'client-awareness': holds(/\.enhancedClientAwareness/),
  // What `concat` and `split` make, where it is not opened.
  chain: (link, source) => link.left || /\.request\([^]*\.request\([^]*\.of\(\)/.test(source),
};

/** Which of Apollo's own links this is, if any. */
export function recogniseLink(link: Link): string | undefined {
  const joined = joinedTransport(link);
  if (joined) return joined;
  const source = sourceOf(link.request);
  return keys(signs).find((known) => signs[known]?.(link, source));
}

/** Apollo Client 4's HTTP links are each a pair inside, but the app wrote one link. */
export function joinedTransport({ left, right }: Link): string | undefined {
  if (!left || !right || right.left || recogniseLink(left) !== 'client-awareness') return undefined;
  return /^(batch-)?http$/.exec(recogniseLink(right) ?? '')?.[0];
}

/** Of the two composites, only a split has a condition. */
export function isSplit(composite: Link): boolean {
  return sourceOf(composite.request).includes('?');
}

/** What Apollo puts on the right of a split that was given only a left. */
export function isPassthrough(link: Link): boolean {
  const source = sourceOf(link.request).replace(/\s/g, '');
  return (
    !link.displayName &&
    ((!link.request.name && /^\(([\w$]+),([\w$]+)\)=>\2\(\1\)$/.test(source)) ||
      /^function[\w$]*\(([\w$]+),([\w$]+)\)\{return\(?\2\?\2\(\1\):[\w$.]+\.of\(\)\)?;?\}$/.test(
        source,
      ))
  );
}
