/** A server, or something that stands in front of one. */
export type Handler = (request: Request) => Promise<Response>;
