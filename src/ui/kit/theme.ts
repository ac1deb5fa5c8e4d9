import { readLocalSetting, writeLocalSetting } from './local-setting';

export type Theme = 'light' | 'dark';

/** Fired on `window` after the theme changes. */
export const THEME_EVENT = 'tp-theme';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (systemIsDark.matches ? 'dark' : 'light');
let chosen = readLocalSetting('theme');

export function currentTheme(): Theme {
  return chosen === 'light' || chosen === 'dark' ? chosen : systemTheme();
}

function applyTheme(): void {
  document.documentElement.dataset.theme = currentTheme();
  dispatchEvent(new Event(THEME_EVENT));
}

/** Switching back to the system's theme follows the system again. */
export function toggleTheme(): void {
  const next = currentTheme() === 'dark' ? 'light' : 'dark';
  chosen = next === systemTheme() ? 'system' : next;
  writeLocalSetting('theme', chosen);
  applyTheme();
}

systemIsDark.addEventListener('change', applyTheme);
applyTheme();
