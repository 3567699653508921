/** The id and text of one attempt, from the parameters that a server read. */
export function idAndText(params: any) {
  const { extensions } = params;
  const parsed = typeof extensions === 'string' ? JSON.parse(extensions) : extensions;
  return {
    id: parsed?.persistedQuery?.sha256Hash ?? params.documentId ?? params.doc_id ?? null,
    text: params.query ?? null,
  };
}

/** One attempt as a server saw it, in the shape of a report's. */
export interface ServerAttempt {
  method: string | null;
  status: number | null;
  id: string | null;
  text: string | null;
}
