import type { Theme } from '../../src/study/layers.ts';

const KEY = 'ringmap.theme';

export const systemDark = matchMedia('(prefers-color-scheme: dark)');

export function themeInUse(chosen: Theme | null): Theme {
  return chosen ?? (systemDark.matches ? 'dark' : 'light');
}

export function savedTheme(): Theme | null {
  try {
    const saved = localStorage.getItem(KEY);
    return saved === 'light' || saved === 'dark' ? saved : null;
  } catch {
    return null;
  }
}

export function saveTheme(theme: Theme): void {
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // With storage blocked, the choice lasts for this visit.
  }
}
