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
import { addFlag, dropDrafts, dropTonnage } from './transforms';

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
    new PersistedQueryLink({ sha256: (text) => bytesToHex(sha256(utf8ToBytes(text))) }),
    new HttpLink({ uri: '/graphql' }),
  ]),
});

let started = 0;

function operate() {
  const query = documents[started % DOCUMENTS]!;
  const id = String(started++ % 7);
  return client.query({ query, variables: { id }, fetchPolicy: 'network-only' });
}

async function run(count: number, atOnce = 1) {
  let left = count;
  await Promise.all(
    Array.from({ length: atOnce }, async () => {
      while (left-- > 0) await operate();
    }),
  );
}

let timer: ReturnType<typeof setInterval> | undefined;

/** Keeps starting operations at this rate, whether or not earlier ones are done. */
function stream(perSecond: number) {
  clearInterval(timer);
  const [from, since] = [started, performance.now()];
  timer = setInterval(() => {
    while (started - from < ((performance.now() - since) / 1000) * perSecond) void operate();
  }, 20);
}

Object.assign(window, { run, stream, started: () => started });
