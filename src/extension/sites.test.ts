import { expect, test, vi } from 'vitest';
import { siteOf } from './sites';

// It refuses to load outside an extension.
vi.mock('webextension-polyfill', () => ({ default: {} }));

test.each([
  ['https://user:secret@staging.test:8443/a?b#c', 'https://staging.test/*', false],
  ['http://localhost:3000/', 'http://localhost/*', true],
  ['http://shop.localhost/', 'http://shop.localhost/*', true],
  ['http://[::1]:4000/', 'http://[::1]/*', true],
  ['https://localhost.staging.test/', 'https://localhost.staging.test/*', false],
])('%s is the site %s', (url, pattern, loopback) => {
  expect(siteOf(url)).toMatchObject({ pattern, loopback });
});

test.each([
  'about:blank',
  'chrome://version',
  'file:///app.html',
  'https://*.test/',
  'https://addons.mozilla.org/',
  'null',
  undefined,
])('%s is no site', (url) => expect(siteOf(url)).toBeNull());
