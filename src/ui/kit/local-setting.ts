// Small conveniences of one browser. Where storage is blocked, the page works without them.

export function readLocalSetting(key: string): string | undefined {
  try {
    return localStorage.getItem(`tiepoint.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writeLocalSetting(key: string, value: string): void {
  try {
    localStorage.setItem(`tiepoint.${key}`, value);
  } catch {
    // Blocked or full: the setting lasts until the tab closes.
  }
}
