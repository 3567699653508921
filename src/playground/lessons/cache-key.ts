import { DocumentTransform, gql } from '@apollo/client';
import { apqOverHttp, createClient } from '../app/create-client';
import { named } from '../app/named';
import { withUnit } from '../app/with-unit';
import type { Action, Lesson, Result } from '../shared/lesson';

export const cacheKey: Lesson = {
  slug: 'cache-key',
  title: 'A cache key that changes',
  idea: 'Apollo Client runs a transform once for each document and keeps the result. A transform that reads a setting must put that setting in `getCacheKey`, or its first result is used for ever. Each value then gives its own text and its own hash.',
  server: 'apollo',
  lookFor: [
    {
      where: 'Pipeline',
      what: '`setUnit` runs for the first two operations. For the third it is cached, because that key was seen before.',
    },
    { where: 'Persisted', what: 'Two hashes for `Lengths`, one for each unit.' },
  ],
  findings: [],
  script,
};

function script(uri: string): Action[] {
  let unit = 'METRES';
  const setUnit = new DocumentTransform((document) => withUnit(document, unit), {
    getCacheKey: (document) => [document, unit],
  });
  const client = createClient(apqOverHttp(uri), { documentTransform: named('setUnit', setUnit) });
  const query = gql`
    query Lengths {
      ships {
        id
        name
        length
      }
    }
  `;
  function askIn(chosen: string): Promise<Result> {
    unit = chosen;
    return client.query({ query });
  }
  return [
    { says: 'Ask in metres.', outcomes: ['miss-retried'], run: () => askIn('METRES') },
    { says: 'Switch to feet.', outcomes: ['miss-retried'], run: () => askIn('FEET') },
    { says: 'Switch back to metres.', outcomes: ['hit'], run: () => askIn('METRES') },
  ];
}
