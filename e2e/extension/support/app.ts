// An ordinary Apollo Client app. It runs the operation that `?boot=` names as soon as it loads.
import {
  ApolloClient,
  ApolloLink,
  DocumentTransform,
  gql,
  HttpLink,
  InMemoryCache,
} from '@apollo/client/core';
import { createPersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { visit } from 'graphql/language/index.mjs';

const flag = { kind: 'Field', name: { kind: 'Name', value: 'flag' } };

const addFlag = new DocumentTransform((document) =>
  visit(document, {
    Field(field) {
      if (field.name.value !== 'ship') return undefined;
      const selections = [...field.selectionSet.selections, flag];
      return { ...field, selectionSet: { ...field.selectionSet, selections } };
    },
  }),
);
Object.assign(addFlag, { displayName: 'addFlag' });

const authorize = new ApolloLink((operation, forward) => {
  operation.setContext({ headers: { authorization: 'Bearer secret-token' } });
  return forward(operation);
});

const parameters = new URLSearchParams(location.search);
const server = (document.currentScript as HTMLScriptElement).src;

const client = new ApolloClient({
  cache: new InMemoryCache(),
  documentTransform: addFlag,
  link: ApolloLink.from([
    authorize,
    createPersistedQueryLink({
      sha256: (text) => bytesToHex(sha256(utf8ToBytes(text))),
      useGETForHashedQueries: parameters.has('get'),
    }),
    new HttpLink({
      uri: parameters.get('get') || parameters.get('post') || new URL('/graphql', server).href,
      headers: { 'apollo-require-preflight': 'yes' },
    }),
  ]),
});

async function run(name: string) {
  const query = gql(`query ${name} { ship { name } }`);
  await client.query({ query, fetchPolicy: 'network-only' });
}

const boot = parameters.get('boot');
const booted = Promise.resolve(boot && run(boot));
Object.assign(window, { run, booted });
if (window !== parent) void booted.then(() => parent.postMessage('booted', '*'));
