/** A persisted-query list, whichever format it came in. */
export interface Manifest {
  format: 'apollo' | 'relay' | 'codegen' | 'cosmo';
  /** By id. */
  entries: ReadonlyMap<string, ManifestEntry>;
}

export interface ManifestEntry {
  id: string;
  name: string | null;
  text: string;
}
