import type { TrailEvent } from '../../../model/events';

/**
 * Whether DevTools knows more of this request than the frame that sent it. A page reads the headers
 * of its own origin's answers, and the browser's cache holds no answer to a POST.
 */
export function hidesFromPage(event: TrailEvent, origin: string): boolean {
  if (event.type !== 'request' || event.method === null || event.simulated) return false;
  return event.method !== 'POST' || !event.url.startsWith(`${origin}/`);
}
