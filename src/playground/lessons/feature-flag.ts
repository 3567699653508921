import { gql } from '@apollo/client';
import { apqOverHttp, createClient } from '../app/create-client';
import { featureToInclude } from '../app/feature-to-include';
import type { Action, Lesson } from '../shared/lesson';

export const featureFlag: Lesson = {
  slug: 'feature-flag',
  title: '@feature becomes @include',
  idea: 'The app marks a field with a directive of its own, which no server knows. A transform turns it into a standard `@include` and declares a variable for it. Variables are not hashed, so the flag can change while the hash stays.',
  server: 'apollo',
  lookFor: [
    {
      where: 'Pipeline',
      what: 'Select `featureToInclude`: the directive is replaced, and `$showCargo` is declared.',
    },
    { where: 'Persisted', what: 'One hash serves both values of the flag.' },
  ],
  findings: [],
  script,
};

function script(uri: string): Action[] {
  const client = createClient(apqOverHttp(uri), { documentTransform: featureToInclude() });
  const query = gql`
    query Hold {
      ships {
        id
        name
        cargo @feature(name: "showCargo")
      }
    }
  `;
  return [
    {
      says: 'Ask with the feature off.',
      outcomes: ['miss-retried'],
      run: () => client.query({ query, variables: { showCargo: false } }),
    },
    {
      says: 'Ask with the feature on.',
      outcomes: ['hit'],
      run: () => client.query({ query, variables: { showCargo: true } }),
    },
  ];
}
