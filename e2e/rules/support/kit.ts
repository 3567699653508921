// The Apollo kit, with short names for what nearly every case builds.
import '../../support/kits/apollo';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import * as lists from '@apollo/persisted-query-lists';
import { sha1 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import * as urql from '@urql/core';
import { persistedExchange } from '@urql/exchange-persisted';
import { stripIgnoredCharacters } from 'graphql/utilities/stripIgnoredCharacters.mjs';
import { createClient as createSocketClient } from 'graphql-ws';

const { kit } = window as any;
const { parse, print, visit } = kit.graphql;

const named = (displayName, step) => Object.assign(step, { displayName });
const field = (value) => ({ kind: 'Field', name: { kind: 'Name', value } });

Object.assign(kit, lists, {
  named,
  field,
  visit,
  urql: { ...urql, persistedExchange },
  SHIP: parse('query Ship { ship(draft: true) { id name } }'),
  PORTS: parse('query Ports { ships { id port { id name } } }'),
  RENAME: parse('mutation Rename { rename(name: "Tern") { id name } }'),
  sha1: (text) => bytesToHex(sha1(utf8ToBytes(text))),
  sha256OfBytes: (bytes) => bytesToHex(sha256(Uint8Array.from(bytes))),
  compact: (document) => stripIgnoredCharacters(print(document)),

  apq: (options) => kit.createPersistedQueryLink({ sha256: kit.sha256, ...options }),
  http: (options) => new kit.HttpLink({ uri: '/graphql', ...options }),
  batch: (options) => new kit.BatchHttpLink({ uri: '/graphql', ...options }),
  socket: () => new GraphQLWsLink(createSocketClient({ url: `ws://${location.host}/socket` })),
  link: (name, request) => named(name, new kit.ApolloLink(request)),
  transform: (name, edit, options) => named(name, new kit.DocumentTransform(edit, options)),
  rewrite: (name, edit) =>
    kit.link(name, (operation, forward) => {
      operation.query = edit(operation.query);
      return forward(operation);
    }),

  addFlag: (document) => addToShip(document, field('flag')),
  addToShip,
  dropDraft: (document) =>
    visit(document, { Argument: ({ name }) => (name.value === 'draft' ? null : undefined) }),
  dropField: (name) => (document) =>
    visit(document, { Field: (node) => (node.name.value === name ? null : undefined) }),

  /** A client, as a function that runs one operation on the network and never rejects. */
  connect(links, options) {
    const link = kit.ApolloLink.from(links);
    const client = new kit.ApolloClient({ link, cache: new kit.InMemoryCache(), ...options });
    async function ask(query = kit.SHIP, variables?) {
      try {
        return await (query.definitions[0].operation === 'mutation'
          ? client.mutate({ mutation: query, variables })
          : client.query({ query, variables, fetchPolicy: 'network-only' }));
      } catch (error) {
        return { error };
      }
    }
    return Object.assign(ask, { client });
  },

  async post(body, uri = '/graphql') {
    const headers = { 'content-type': 'application/json' };
    return (await fetch(uri, { method: 'POST', headers, body: JSON.stringify(body) })).json();
  },
  persisted: (sha256Hash) => ({ persistedQuery: { version: 1, sha256Hash } }),

  async times(count, action) {
    for (let turn = 0; turn < count; turn++) await action(turn);
  },
});

function addToShip(document, selection) {
  return visit(document, {
    Field(node) {
      if (node.name.value !== 'ship') return;
      const selections = [...node.selectionSet.selections, selection];
      return { ...node, selectionSet: { ...node.selectionSet, selections } };
    },
  });
}
