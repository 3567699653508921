/** A test that knows the last text to pass it. An app sends nearly all to one endpoint, in one way. */
export function rememberingTest(test: (text: string) => boolean): (text: string) => boolean {
  let passed: string | undefined;
  return (text) => text === passed || (test(text) && !!(passed = text));
}
