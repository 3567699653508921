import { randomUUID } from 'node:crypto';
import type { Handler } from './handler';
import type { HashStore } from './hash-store';

/** Turns away requests without the current token. `token` issues one; `expire-token` ends it. */
export function behindLogin(origin: Handler, store: HashStore): Handler {
  let token: string | null = null;

  return async (request) => {
    const { pathname } = new URL(request.url);
    if (pathname.endsWith('/token')) {
      token = randomUUID();
      store.note('token-issued');
      return new Response(token);
    }
    if (pathname.endsWith('/expire-token')) {
      token = null;
      store.note('token-expired');
      return new Response(null, { status: 204 });
    }
    if (token && request.headers.get('authorization') === `Bearer ${token}`) return origin(request);
    store.note('token-refused');
    const error = { message: 'The token has expired.', extensions: { code: 'UNAUTHENTICATED' } };
    return Response.json({ errors: [error] }, { status: 401 });
  };
}
