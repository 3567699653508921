import { HttpLink } from '@apollo/client';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { print, stripIgnoredCharacters, type ASTNode } from 'graphql';
import { createClient } from '../app/create-client';
import { sha256 } from '../app/sha256';
import type { Action, Lesson } from '../shared/lesson';
import { FLEET } from '../shared/queries';

export const customPrint: Lesson = {
  slug: 'custom-print',
  title: 'A mismatch from a custom print',
  idea: 'The APQ link prints the query to hash it, and the HTTP link prints it again to send it. Give only the HTTP link a `print` that strips white space, and the hash no longer belongs to the text: “provided sha does not match query”.',
  server: 'apollo',
  lookFor: [
    {
      where: 'Negotiation',
      what: 'The first `Fleet` misses as usual. It is the retry that the server refuses, and it stores nothing.',
    },
    {
      where: 'Findings',
      what: '`hash-mismatch` has worked out which text the hash really belongs to.',
    },
  ],
  findings: ['hash-mismatch'],
  script,
};

function script(uri: string): Action[] {
  const compact = (document: ASTNode): string => stripIgnoredCharacters(print(document));
  const broken = createClient([
    new PersistedQueryLink({ sha256 }),
    new HttpLink({ uri, print: compact }),
  ]);
  const mended = createClient([
    new PersistedQueryLink({ generateHash: (document) => sha256(compact(document)) }),
    new HttpLink({ uri, print: compact }),
  ]);
  return [
    {
      says: 'Hash one print and send another.',
      outcomes: ['hash-mismatch'],
      run: () => broken.query({ query: FLEET }),
    },
    {
      says: 'Mend it: hash the print that is sent.',
      outcomes: ['miss-retried'],
      run: () => mended.query({ query: FLEET }),
    },
  ];
}
