import browser from 'webextension-polyfill';
import type { RelayCall, RelayState } from '../messages';

/** Reaches every frame of the tab, or the one that is named. */
export async function callRelays(
  tabId: number,
  call: RelayCall,
  frameId?: number,
): Promise<RelayState> {
  try {
    const state = await browser.tabs.sendMessage(tabId, call, { frameId });
    return state === 'ready' ? 'ready' : 'late';
  } catch {
    return 'absent';
  }
}
