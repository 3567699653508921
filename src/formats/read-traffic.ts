import type { Batch } from '../model/events';
import { fileKind, wrongKind } from './files/file-kind';
import { readJsonFile } from './files/json-file';
import { readHar } from './har/read-har';
import { readRecording } from './recording/read-recording';

export interface Traffic {
  batches: Batch[];
  /** Broken entries or events, which were left out. */
  skipped: number;
  /** A sentence on what broke them, where that is known. */
  cause?: string;
}

const EXPECTED = 'a recording or a HAR file';

/** Reads a recording or a HAR file, told apart by content. Rejects with a `FormatError`. */
export async function readTraffic(bytes: Uint8Array): Promise<Traffic> {
  const file = await readJsonFile(bytes, EXPECTED);
  const kind = fileKind(file.outline);
  if (kind !== 'recording' && kind !== 'har') throw wrongKind(kind, EXPECTED);
  const traffic = kind === 'har' ? await readHar(file) : readRecording(file);
  const cause = traffic.skipped > 0 && file.encodingError()?.message;
  return cause ? { ...traffic, cause } : traffic;
}
