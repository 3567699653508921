import type { Browser } from 'webextension-polyfill';

declare const chrome: Pick<Browser, 'runtime' | 'storage'>;

/** The relay runs in every frame, so it does without the polyfill: both browsers have `chrome`. */
export const extensionApi = chrome;
