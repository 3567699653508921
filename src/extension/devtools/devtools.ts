import browser from 'webextension-polyfill';
import { isFirefox } from '../is-firefox';
import { noteThemeChanges } from './watch-theme';

const ANSWER_MS = 4_000;
const SECOND_TRY = '?again';

noteThemeChanges();

const created = browser.devtools.panels.create(
  'Querytrail',
  '/icons/32.png',
  '/src/extension/devtools/panel.html',
);

// On a busy machine, Chromium's DevTools can miss this page's greeting, and then never answers it.
if (!isFirefox && location.search !== SECOND_TRY) {
  const timer = setTimeout(() => location.replace(SECOND_TRY), ANSWER_MS);
  void created.finally(() => clearTimeout(timer));
}
