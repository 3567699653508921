import browser from 'webextension-polyfill';

interface ThemedPanels {
  themeName: string;
  /** Firefox. */
  onThemeChanged?: { addListener(listener: (name: string) => void): void };
  /** Chromium. */
  setThemeChangeHandler?(handler: (name: string) => void): void;
}

/** Reports DevTools' theme now and whenever it changes. */
export function watchTheme(report: (theme: 'light' | 'dark') => void): void {
  const panels = browser.devtools.panels as ThemedPanels;
  const changed = (name: string): void => report(name === 'dark' ? 'dark' : 'light');
  changed(panels.themeName);
  panels.onThemeChanged?.addListener(changed);
  panels.setThemeChangeHandler?.(changed);
}
