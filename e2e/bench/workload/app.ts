// The measured app: Apollo Client 4, 50 documents, three transforms, four links with APQ.
import {
  ApolloClient,
  ApolloLink,
  DocumentTransform,
  gql,
  HttpLink,
  InMemoryCache,
} from '@apollo/client';
import { SetContextLink } from '@apollo/client/link/context';
import { ErrorLink } from '@apollo/client/link/error';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { DOCUMENTS, documentText, sizes } from './documents';
import { driver } from './driver';
import { addFlag, dropDrafts, dropTonnage } from './transforms';

const usesGet = location.search === '?get';
const size = location.search === '?large' ? sizes.large : sizes.usual;
const documents = Array.from({ length: DOCUMENTS }, (_, index) =>
  gql(documentText(`Voyage${index}`, size)),
);

const client = new ApolloClient({
  cache: new InMemoryCache(),
  documentTransform: new DocumentTransform(addFlag)
    .concat(new DocumentTransform(dropTonnage))
    .concat(new DocumentTransform(dropDrafts)),
  link: ApolloLink.from([
    new ErrorLink(() => {}),
    new SetContextLink(() => ({ headers: { authorization: 'Bearer benchmark' } })),
    new PersistedQueryLink({
      sha256: (text) => bytesToHex(sha256(utf8ToBytes(text))),
      useGETForHashedQueries: usesGet,
    }),
    new HttpLink({
      uri: '/graphql',
      headers: usesGet ? { 'apollo-require-preflight': 'yes' } : {},
    }),
  ]),
});

function operate(index: number) {
  const query = documents[index % DOCUMENTS]!;
  return client.query({ query, variables: { id: String(index % 7) }, fetchPolicy: 'network-only' });
}

Object.assign(window, driver(operate));
