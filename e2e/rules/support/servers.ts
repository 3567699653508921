import { createHash } from 'node:crypto';
import { apolloServer } from '../../support/apollo-server';
import { mercuriusServer } from '../../support/mercurius-server';
import { yogaServer } from '../../support/yoga-server';

/** `kit.SHIP` as Apollo Client sends it. */
export const SHIP_TEXT =
  'query Ship {\n  ship(draft: true) {\n    id\n    name\n    __typename\n  }\n}';

export const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

export const apollo = async (options?) => (await apolloServer(options)).route;

/** An Apollo Server at which other visitors have already registered `SHIP_TEXT`. */
export async function warmApollo() {
  const { route, hashes } = await apolloServer();
  hashes.set(`apq:${sha256(SHIP_TEXT)}`, SHIP_TEXT);
  return route;
}

export const yoga = () => yogaServer().route;

export const yogaWithoutApq = () => yogaServer({ apq: false }).route;

export const safelist = (list: Record<string, string>) => yogaServer({ safelist: list }).route;

export const mercurius = async () => (await mercuriusServer('/graphql')).route;

/** Answers the first `count` requests itself, as a gateway in trouble does. */
export function failingFirst(count: number, status: number, route) {
  return (request, response) =>
    count-- > 0 ? response.writeHead(status).end('Try again.') : route(request, response);
}
