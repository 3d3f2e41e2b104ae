// What passes between the command and the process that serves for it.

export interface ServeOptions {
  host?: string | null;
  port?: number | null;
  proxy?: string | null;
  open?: boolean;
}

export type ChildMessage =
  | { type: 'listening'; port: number }
  /** The first build is over, well or not, or the config is too broken for one. */
  | { type: 'started'; url: string; isConfigBroken: boolean }
  /** The project's own files that Node has loaded. */
  | { type: 'loaded'; files: string[] }
  | { type: 'embroider' }
  /** It cannot serve at all, and has said why. */
  | { type: 'refused' };
