// What the server of a classic app and its pages agree on.
import type { AppNames } from '../by-name/layouts.js';

/** The server answers for the paths under this one itself. */
export const ownPath = '/_bellows';

/** It is in the `data-page` attribute of the script that the server adds to a page. */
export interface PageSettings extends AppNames {
  kind: 'app' | 'tests' | 'error';
  /** The page has nothing older than this build. */
  build: string;
  /** The app and the addons whose files are watched, as module names start with them. */
  packages: string[];
}

/** The URL of a script that gives its element `Definitions`. */
export type Patch = string;

export interface Definitions {
  defineModules(define: (id: string, ...rest: unknown[]) => void): void;
}
