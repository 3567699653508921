import { DocumentTransform, gql, InMemoryCache } from '@apollo/client';
import { createFragmentRegistry } from '@apollo/client/cache';
import { isQueryOperation } from '@apollo/client/utilities';
import { addId } from '../app/add-id';
import { authLink } from '../app/auth-link';
import { apqOverHttp, createClient } from '../app/create-client';
import { featureToInclude } from '../app/feature-to-include';
import { stripArgument } from '../app/strip-argument';
import type { Action, Lesson } from '../shared/lesson';

export const playground: Lesson = {
  slug: 'playground',
  title: 'Playground',
  idea: 'A small, correct app on Apollo Client, built for production. The query that it writes is not the one that the server runs: a fragment registry, two transforms and a link all rewrite it, and then only its hash is sent.',
  server: 'apollo',
  lookFor: [
    {
      where: 'Pipeline',
      what: 'Select the first `Voyage` and walk down its steps. Each shows its own diff: `ShipCard` arrives, `id` is added, `@feature` becomes `@include`, `highlight` goes.',
    },
    {
      where: 'Negotiation',
      what: 'The first `Voyage` takes two round trips, the second only one.',
    },
    { where: 'Operations', what: 'The third `Voyage` never left the page, and says so.' },
  ],
  findings: [],
  script,
};

function script(uri: string): Action[] {
  const fragments = createFragmentRegistry(gql`
    fragment ShipCard on Ship {
      name
      flag
    }
  `);
  const client = createClient(
    [authLink(() => 'playground-token'), stripArgument('highlight'), ...apqOverHttp(uri)],
    {
      cache: new InMemoryCache({ fragments }),
      documentTransform: addId().concat(
        DocumentTransform.split(isQueryOperation, featureToInclude()),
      ),
    },
  );
  const query = gql`
    query Voyage {
      ships(highlight: true) {
        ...ShipCard
        cargo @feature(name: "showCargo")
      }
    }
  `;
  const variables = { showCargo: true };
  const mutation = gql`
    mutation Rename($name: String!) {
      renameShip(id: "1", name: $name) {
        ...ShipCard
      }
    }
  `;
  return [
    {
      says: 'Load the ships.',
      outcomes: ['miss-retried'],
      run: () => client.query({ query, variables }),
    },
    { says: 'Load them again.', outcomes: ['hit'], run: () => client.query({ query, variables }) },
    {
      says: 'Rename one.',
      outcomes: ['miss-retried'],
      run: () => client.mutate({ mutation, variables: { name: 'Albatross' } }),
    },
    {
      says: 'Read them from the client’s cache.',
      outcomes: ['none'],
      run: () => client.query({ query, variables, fetchPolicy: 'cache-first' }),
    },
  ];
}
