// What the server of a classic app and its pages say to each other.

/** The server answers for the paths under this one itself. */
export const ownPath = '/_bellows';

/** It is in the `data-page` attribute of the script that the server adds to a page. */
export interface PageSettings {
  kind: 'app' | 'tests' | 'error';
  /** The page has nothing older than this build. */
  build: string;
  appName: string;
  podPrefix: string;
  /** The app and the addons whose files are watched, as module names start with them. */
  packages: string[];
}

/** All that a build changed, when none of it calls for a reload at once. */
export interface Update {
  type: 'update';
  build: string;
  /** Paths in the output. */
  stylesheets: string[];
  /** A script that gives its element a `Patch`. */
  patchUrl?: string;
}

export interface Patch {
  defineModules(define: (id: string, ...rest: unknown[]) => void): void;
}

export type ServerMessage = Update | { type: 'reload'; reason: string } | { type: 'failure'; text: string };

export interface PageMessage {
  type: 'reloading';
  reason: string;
}
