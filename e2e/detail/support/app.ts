// An app on real Apollo Client with something for every view to show, as `window.app`.
import {
  ApolloClient,
  ApolloLink,
  DocumentTransform,
  gql,
  HttpLink,
  InMemoryCache,
} from '@apollo/client';
import { createFragmentRegistry } from '@apollo/client/cache';
import { SetContextLink } from '@apollo/client/link/context';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { parse, print, visit } from 'graphql';
import { map } from 'rxjs';

const named = <T extends object>(displayName: string, step: T) =>
  Object.assign(step, { displayName });
const rewrite = (document: any, from: RegExp, to: string) =>
  parse(print(document).replace(from, to));

const addFlag = new DocumentTransform((document) =>
  rewrite(document, /^ {2}ship\b.*\{$/gm, '$& flag'),
);
const toInclude = new DocumentTransform((document) =>
  rewrite(document, /@feature\(.*?\)/g, '@include(if: true)'),
);
const idle = new DocumentTransform((document) => document);

const dropDraft = new ApolloLink((operation, forward) => {
  operation.query = visit(operation.query, {
    Argument: (node) => (node.name.value === 'draft' ? null : undefined),
  });
  return forward(operation);
});

const stamp = new ApolloLink((operation, forward) =>
  forward(operation).pipe(map((result) => ({ ...result, extensions: { stamped: true } }))),
);

const client = new ApolloClient({
  cache: new InMemoryCache({
    fragments: createFragmentRegistry(gql('fragment Home on Ship { port { name } }')),
  }),
  documentTransform: named('addFlag', addFlag).concat(
    DocumentTransform.split(
      (document) => print(document).includes('@feature'),
      named('featureToInclude', toInclude),
      named('aTransformWithAVeryLongNameThatDoesNothingAtAllToAnyDocument', idle),
    ),
  ),
  link: ApolloLink.from([
    named(
      'auth',
      new SetContextLink(() => ({ headers: { authorization: 'Bearer t0p-s3cret-77aa' } })),
    ),
    named('stamp', stamp),
    named('dropDraft', dropDraft),
    named(
      'apq',
      new PersistedQueryLink({ sha256: (text) => bytesToHex(sha256(utf8ToBytes(text))) }),
    ),
    new HttpLink({ uri: '/graphql' }),
  ]),
});

async function run(text: string, variables?: object, fetchPolicy: any = 'no-cache') {
  const document = gql(text);
  await (
    text.startsWith('mutation')
      ? client.mutate({ mutation: document, variables })
      : client.query({ query: document, variables, fetchPolicy })
  ).catch(() => undefined);
}

async function post(body: unknown, url = '/graphql') {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) });
  const reader = response.body!.getReader();
  while (!(await reader.read()).done);
}

Object.assign(window, { app: { run, post } });
