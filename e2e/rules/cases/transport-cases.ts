import { both, casesOf } from '../support/rule-case';
import { safelist, sha256, SHIP_TEXT } from '../support/servers';

const listed = () => safelist({ [sha256(SHIP_TEXT)]: SHIP_TEXT });

export const transportCases = [
  ...casesOf('text-sent-anyway', 'warning', [
    {
      name: 'a hand-written last link ignores includeQuery',
      says: [/send/],
      step: 'send',
      versions: both,
      app({ connect, apq, link, post, graphql, Observable }, wrong) {
        const send = link('send', (operation) => {
          const { operationName, variables, extensions } = operation;
          const withText = wrong || operation.getContext().http.includeQuery;
          const query = withText ? graphql.print(operation.query) : undefined;
          return new Observable((observer) => {
            post({ operationName, variables, extensions, query }).then((result) => {
              observer.next(result);
              observer.complete();
            });
          });
        });
        return connect([apq(), send])();
      },
    },
    {
      name: 'a link overwrites the http context',
      says: [/keepCase/],
      step: 'keepCase',
      versions: both,
      app({ connect, apq, http, link }, wrong) {
        const keepCase = link('keepCase', (operation, forward) => {
          operation.setContext((context) => ({
            http: {
              ...(wrong ? {} : context.http),
              includeExtensions: true,
              preserveHeaderCase: true,
            },
          }));
          return forward(operation);
        });
        return connect([apq(), keepCase, http()])();
      },
    },
    {
      name: 'APQ stands before a WebSocket link',
      says: [/WebSocket/i],
      app: ({ connect, apq, socket }, wrong) => connect(wrong ? [apq(), socket()] : [socket()])(),
    },
  ]),

  ...casesOf('url-too-long', 'warning', [
    {
      name: 'a long text goes by GET',
      says: [/9,?\d{3} bytes|9(\.\d)? kB/, /useGETForHashedQueries/],
      app({ connect, apq, http, gql }, wrong) {
        const query = gql(`query Echo { echo(text: "${'x'.repeat(9000)}") }`);
        const links = wrong
          ? [http({ useGETForQueries: true })]
          : [apq({ useGETForHashedQueries: true }), http()];
        return connect(links)(query);
      },
    },
    {
      name: 'the server refuses it with 431',
      severity: 'error',
      says: [/431/, /useGETForHashedQueries/],
      versions: both,
      app({ connect, apq, http, gql }, wrong) {
        const query = gql(`query Echo { echo(text: "${'x'.repeat(70_000)}") }`);
        return connect([apq({ useGETForHashedQueries: true }), http({ useGETForQueries: wrong })])(
          query,
        );
      },
    },
  ]),

  ...casesOf('csrf-blocked', 'error', [
    {
      name: 'urql sends a GET with no content type',
      says: [/apollo-require-preflight/i],
      app({ urql, SHIP }, wrong) {
        const client = new urql.Client({
          url: '/graphql',
          exchanges: [urql.persistedExchange(), urql.fetchExchange],
          fetchOptions: { headers: wrong ? {} : { 'apollo-require-preflight': 'true' } },
        });
        return client.query(SHIP).toPromise();
      },
    },
  ]),

  ...casesOf('get-with-batch', 'error', [
    {
      name: 'hashed GET meets a batch link',
      says: [/useGETForHashedQueries/, /batch/i],
      versions: both,
      app: ({ connect, apq, batch }, wrong) =>
        connect([apq({ useGETForHashedQueries: wrong }), batch()])(),
    },
  ]),

  ...casesOf('safelist-rejected', 'error', [
    {
      name: 'the id is not listed',
      says: [/\bid\b/],
      versions: both,
      server: listed,
      app: ({ connect, apq, http, SHIP, PORTS }, wrong) =>
        connect([apq(), http()])(wrong ? PORTS : SHIP),
    },
    {
      name: 'an id that is no hash is not listed, which is no mismatch',
      says: [/ship-v2/],
      server: () => safelist({ 'ship-v1': SHIP_TEXT }),
      app: ({ connect, apq, http }, wrong) =>
        connect([apq({ generateHash: () => (wrong ? 'ship-v2' : 'ship-v1') }), http()])(),
    },
    {
      name: 'text is sent where only ids are allowed',
      says: [/\btext\b/],
      server: listed,
      app: ({ connect, apq, http }, wrong) => connect(wrong ? [http()] : [apq(), http()])(),
    },
  ]),
];
