import { apqOverHttp, createClient } from '../app/create-client';
import type { Action, Lesson } from '../shared/lesson';
import { FLAGSHIP, FLEET } from '../shared/queries';

export const safelist: Lesson = {
  slug: 'safelist',
  title: 'APQ against a safelist',
  idea: 'A safelist looks like APQ on the wire, but has the opposite aim. APQ saves bytes and learns any query. A safelist is filled at build time and learns nothing, so a query that is not on it never runs.',
  server: 'safelist',
  lookFor: [
    {
      where: 'Negotiation',
      what: '`Fleet` hits with no miss before it. `Flagship` gets the usual “not found”, but with the code `PERSISTED_QUERY_NOT_IN_LIST`, and its text is refused too.',
    },
    { where: 'Findings', what: '`safelist-rejected` says what the server refused.' },
  ],
  findings: ['safelist-rejected'],
  script,
};

function script(uri: string): Action[] {
  const client = createClient(apqOverHttp(uri));
  return [
    {
      says: 'Ask for `Fleet`, which is listed.',
      outcomes: ['hit'],
      run: () => client.query({ query: FLEET }),
    },
    {
      says: 'Ask for `Flagship`, which is not.',
      outcomes: ['rejected'],
      run: () => client.query({ query: FLAGSHIP }),
    },
  ];
}
