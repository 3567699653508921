import browser from 'webextension-polyfill';

void browser.devtools.panels.create(
  'Querytrail',
  '/icons/32.png',
  '/src/extension/devtools/panel.html',
);
