// An app on real Apollo Client, as `window.app`. Its second client hashes wrongly.
import {
  ApolloClient,
  ApolloLink,
  DocumentTransform,
  gql,
  HttpLink,
  InMemoryCache,
} from '@apollo/client';
import { SetContextLink } from '@apollo/client/link/context';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { visit } from 'graphql';

const hash = (text: string) => bytesToHex(sha256(utf8ToBytes(text)));
const flag = { kind: 'Field', name: { kind: 'Name', value: 'flag' } };

function named(displayName: string, transform: (document: any) => any) {
  return Object.assign(new DocumentTransform(transform), { displayName });
}

const addFlag = named('addFlag', (document) =>
  visit(document, {
    Field: (field) =>
      field.name.value === 'ship'
        ? {
            ...field,
            selectionSet: {
              ...field.selectionSet,
              selections: [...field.selectionSet!.selections, flag],
            },
          }
        : undefined,
  }),
);

function client(name: string, sha256: typeof hash) {
  return new ApolloClient({
    clientAwareness: { name },
    devtools: { enabled: false, name },
    cache: new InMemoryCache(),
    documentTransform: addFlag.concat(named('idle', (document) => document)),
    link: ApolloLink.from([
      new SetContextLink(() => ({ headers: { authorization: 'Bearer s3cr3t-t0ken-9f2c41' } })),
      new PersistedQueryLink({ sha256 }),
      new HttpLink({ uri: '/graphql' }),
    ]),
  });
}

const clients = {
  shop: client('shop', hash),
  legacy: client('legacy', (text) => hash(`${text}\n`)),
};

function run(text: string, { variables, via = 'shop', fetchPolicy = 'network-only' }: any = {}) {
  const client = clients[via as keyof typeof clients];
  const result = text.startsWith('mutation')
    ? client.mutate({ mutation: gql(text), variables })
    : client.query({ query: gql(text), variables, fetchPolicy });
  return result.then(
    () => 'done',
    () => 'failed',
  );
}

Object.assign(window, { app: { run } });
