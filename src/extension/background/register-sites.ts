import browser from 'webextension-polyfill';

let latest: Promise<void> = Promise.resolve();

/**
 * Gives each site that the user has granted the same scripts that the manifest gives loopback.
 * The browser's own list of permissions is the only record of which sites are enabled.
 */
export function registerSites(): Promise<void> {
  // One at a time: two at once would register the same ids twice.
  latest = latest.then(register, register);
  return latest;
}

async function register(): Promise<void> {
  const declared = browser.runtime.getManifest().content_scripts ?? [];
  const loopback = declared[0]?.matches ?? [];
  const { origins = [] } = await browser.permissions.getAll();
  const matches = origins.filter((pattern) => !loopback.includes(pattern)).sort();
  const registered = await browser.scripting.getRegisteredContentScripts();
  if (matches.length === 0) {
    if (registered.length > 0) await browser.scripting.unregisterContentScripts();
    return;
  }
  if (String(registered[0]?.matches?.toSorted()) === String(matches)) return;
  const scripts = declared.map(({ js = [], world }, index) => ({
    id: `script-${index}`,
    // Firefox gives whole addresses here, and takes only paths.
    js: js.map((file) => file.replace(browser.runtime.getURL(''), '')),
    world: world ?? 'ISOLATED',
    matches,
    excludeMatches: loopback,
    runAt: 'document_start' as const,
    allFrames: true,
    matchOriginAsFallback: true,
  }));
  if (registered.length > 0) await browser.scripting.updateContentScripts(scripts);
  else await browser.scripting.registerContentScripts(scripts);
}
