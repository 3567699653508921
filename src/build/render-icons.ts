// Run with `npx tsx src/build/render-icons.ts` after a change to `icon.svg`.
import { readFileSync } from 'node:fs';
import { chromium } from 'playwright';
import manifest from '../../manifest.json' with { type: 'json' };
import { headlessFlags } from '../cli/browser/browser-flags';
import { findChromium } from '../cli/browser/find-chromium';

const browser = await chromium.launch({ executablePath: findChromium(), args: headlessFlags });
const page = await browser.newPage();
await page.setContent(`<body style="margin: 0">${readFileSync('src/build/icon.svg', 'utf8')}`);
for (const [size, path] of Object.entries(manifest.icons)) {
  await page.setViewportSize({ width: Number(size), height: Number(size) });
  await page.screenshot({ path: `public/${path}`, omitBackground: true });
}
await browser.close();
