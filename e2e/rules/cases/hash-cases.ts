import { both, casesOf } from '../support/rule-case';
import { mercurius, warmApollo, yoga, yogaWithoutApq } from '../support/servers';

export const hashCases = [
  ...casesOf('hash-mismatch', 'error', [
    {
      name: 'the document as written is hashed',
      says: [/earlier step/, /__typename/],
      versions: both,
      app({ connect, apq, http, sha256, graphql, SHIP }, wrong) {
        const generateHash = (sent) => sha256(graphql.print(wrong ? SHIP : sent));
        return connect([apq({ generateHash }), http()])();
      },
    },
    {
      name: 'the document before a transform is hashed',
      says: [/addFlag/],
      app({ connect, apq, http, sha256, graphql, transform, addFlag }, wrong) {
        let input;
        const documentTransform = transform('addFlag', (document) => addFlag((input = document)));
        const generateHash = (sent) => sha256(graphql.print(wrong ? input : sent));
        return connect([apq({ generateHash }), http()], { documentTransform })();
      },
    },
    {
      name: 'a custom print is sent',
      says: [/default print/, /custom `?print/],
      versions: both,
      app({ connect, apq, http, sha256, compact }, wrong) {
        const generateHash = wrong ? undefined : (document) => sha256(compact(document));
        return connect([apq({ generateHash }), http({ print: compact })])();
      },
    },
    {
      name: 'a custom print is hashed',
      says: [/white ?space/],
      app({ connect, apq, http, sha256, compact }, wrong) {
        const generateHash = (document) => sha256(compact(document));
        return connect([apq({ generateHash }), http(wrong ? {} : { print: compact })])();
      },
    },
    {
      name: 'sorted definitions are hashed',
      says: [/sorted/],
      app({ connect, apq, http, sha256, gql, generatePersistedQueryIdsAtRuntime }, wrong) {
        const [a, b] = ['fragment A on Ship { id }', 'fragment B on Ship { name }'];
        const query = gql(`query Ship { ship { ...A ...B } } ${wrong ? b + a : a + b}`);
        return connect([apq(generatePersistedQueryIdsAtRuntime({ sha256 })), http()])(query);
      },
    },
    {
      name: 'a trailing newline is hashed',
      says: [/newline/],
      server: yoga,
      versions: both,
      app: ({ connect, apq, http, sha256 }, wrong) =>
        connect([apq({ sha256: (text) => sha256(wrong ? `${text}\n` : text) }), http()])(),
    },
    {
      name: 'Latin-1 bytes are hashed',
      says: [/UTF-8/],
      app({ connect, apq, http, gql, sha256OfBytes }, wrong) {
        const bytesOf = (text) =>
          wrong ? [...text].map((letter) => letter.charCodeAt(0)) : new TextEncoder().encode(text);
        const query = gql('query Echo { echo(text: "Tromsø") }');
        return connect([apq({ sha256: (text) => sha256OfBytes(bytesOf(text)) }), http()])(query);
      },
    },
    {
      name: 'the hash of another operation is sent',
      says: [/another document/, /Ship/],
      async app({ post, persisted, sha256 }, wrong) {
        const [ship, echo] = ['query Ship { ship { id } }', 'query Echo { echo }'];
        await post({ query: ship, extensions: persisted(sha256(ship)) });
        await post({ query: echo, extensions: persisted(sha256(wrong ? ship : echo)) });
      },
    },
    {
      name: 'SHA-1 is used',
      says: [/SHA-1/],
      server: mercurius,
      app: ({ connect, apq, http, sha256, sha1 }, wrong) =>
        connect([apq({ sha256: wrong ? sha1 : sha256 }), http()])(),
    },
    {
      name: 'the digest is in capitals',
      says: [/upper|capital/i],
      app({ connect, apq, http, sha256 }, wrong) {
        const hash = (text) => (wrong ? sha256(text).toUpperCase() : sha256(text));
        return connect([apq({ sha256: hash }), http()])();
      },
    },
    {
      name: 'the server runs the text without checking its hash',
      says: [/newline/],
      server: yogaWithoutApq,
      app({ post, persisted, sha256 }, wrong) {
        const query = 'query Ship { ship { id } }';
        return post({ query, extensions: persisted(sha256(wrong ? `${query}\n` : query)) });
      },
    },
  ]),

  ...casesOf('changed-after-hash', 'error', [
    {
      name: 'a cold server refuses the pair',
      says: [/dropDraft/, /draft\b/],
      step: 'dropDraft',
      also: ['hash-mismatch'],
      versions: both,
      app({ connect, apq, http, rewrite, dropDraft }, wrong) {
        const links = [rewrite('dropDraft', dropDraft), apq()];
        return connect([...(wrong ? links.reverse() : links), http()])();
      },
    },
    {
      name: 'the link is inside a chain that cannot be taken apart',
      says: [/inside the link chain/, /draft\b/, /old text/],
      server: warmApollo,
      versions: ['3.8'],
      app({ connect, apq, http, rewrite, dropDraft }, wrong) {
        const links = [rewrite('dropDraft', dropDraft), apq()];
        return connect([...(wrong ? links.reverse() : links), http()])();
      },
    },
    {
      name: 'a warm server silently runs the old text',
      says: [/dropDraft/, /draft\b/],
      step: 'dropDraft',
      server: warmApollo,
      versions: both,
      app({ connect, apq, http, rewrite, dropDraft }, wrong) {
        const links = [rewrite('dropDraft', dropDraft), apq()];
        return connect([...(wrong ? links.reverse() : links), http()])();
      },
    },
  ]),
];
