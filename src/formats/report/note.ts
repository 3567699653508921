/** A fact about a file that the panel shows above it. Both parts are plain text. */
export interface Note {
  summary: string;
  details?: string;
}
