import { defineConfig, type UserConfig } from 'vite';
import { cliConfig } from './src/build/cli-config';
import { extensionConfig } from './src/build/extension-config';
import { hookConfig } from './src/build/hook-config';
import { playgroundConfig } from './src/build/playground-config';
import { viewerConfig } from './src/build/viewer-config';

/** `vite build --mode <target>` builds one; `npm run build` builds all, in this order. */
export const targets: Record<string, () => UserConfig> = {
  hook: hookConfig,
  viewer: viewerConfig,
  chrome: () => extensionConfig('chrome'),
  firefox: () => extensionConfig('firefox'),
  cli: cliConfig,
  playground: playgroundConfig,
};

export function configOf(target: string): UserConfig {
  const config = targets[target];
  if (!config) {
    throw new Error(`No build target "${target}". Choose from ${Object.keys(targets).join(', ')}.`);
  }
  return config();
}

export default defineConfig(({ mode }) => configOf(mode));
