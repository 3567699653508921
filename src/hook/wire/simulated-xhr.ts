import { clearTimeout, defineProperty, entries, keys, parse, setTimeout } from '../natives';
import { SIMULATED_HEADERS } from './simulation';

const CONTENT_TYPE = SIMULATED_HEADERS['content-type'];

const responseOfType: Partial<Record<XMLHttpRequestResponseType, (text: string) => unknown>> = {
  json: parse,
  blob: (text) => new Blob([text], { type: CONTENT_TYPE }),
  arraybuffer: (text) => new TextEncoder().encode(text).buffer,
  document: () => null,
};

/** The timer of an answer that is still to come, or the properties that stand for one. */
const answers = new WeakMap<XMLHttpRequest, number | string[]>();

/** Plays a response on an object that was never sent. `onAnswer` hears before the app does. */
export function answerXhr(
  xhr: XMLHttpRequest,
  url: string,
  text: string,
  synchronous: boolean,
  onAnswer: () => void,
): void {
  function answer(): void {
    const state = {
      readyState: 4,
      status: 200,
      statusText: 'OK',
      responseURL: url,
      responseText: text,
      response: (responseOfType[xhr.responseType] ?? String)(text),
      getAllResponseHeaders: () => `content-type: ${CONTENT_TYPE}\r\n`,
      getResponseHeader: (name: string) => (/^content-type$/i.test(name) ? CONTENT_TYPE : null),
    };
    answers.set(xhr, keys(state));
    for (const [name, value] of entries(state)) {
      defineProperty(xhr, name, { value, configurable: true });
    }
    onAnswer();
    dispatch(xhr, 'readystatechange', 'load', 'loadend');
  }
  if (synchronous) return answer();
  answers.set(xhr, setTimeout(answer));
  dispatch(xhr, 'loadstart');
}

/** Gives the object back to the browser, when the app aborts it or opens it again. */
export function forgetAnswer(xhr: XMLHttpRequest, aborted: boolean): void {
  const answer = answers.get(xhr) ?? [];
  answers.delete(xhr);
  if (typeof answer !== 'number')
    return answer.forEach((name) => Reflect.deleteProperty(xhr, name));
  clearTimeout(answer);
  if (aborted) dispatch(xhr, 'abort', 'loadend');
}

function dispatch(xhr: XMLHttpRequest, ...types: string[]): void {
  for (const type of types) xhr.dispatchEvent(new ProgressEvent(type));
}
