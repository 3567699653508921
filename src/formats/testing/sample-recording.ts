import { readFileSync } from 'node:fs';

/** A real run of Apollo Client 4 against Apollo Server, saved in version 1 of the format. */
export const sampleRecording = readFileSync(
  new URL('../recording/samples/version-1.json', import.meta.url),
  'utf8',
);
