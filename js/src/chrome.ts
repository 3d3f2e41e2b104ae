import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const chromeNames = ['google-chrome-stable', 'google-chrome', 'chrome'];

export function onPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((file) => existsSync(file));
}

/** What CHROME_BIN names, which may not exist, or else Chrome or Chromium on the PATH. */
export function findChrome(): string | undefined {
  return process.env.CHROME_BIN || onPath([...chromeNames, 'chromium', 'chromium-browser']);
}
