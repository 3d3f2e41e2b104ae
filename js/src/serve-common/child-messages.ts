// What passes between the command and the process that serves for it.

export interface ServeOptions {
  host?: string | null;
  port?: number | null;
  proxy?: string | null;
  open?: boolean;
}

/** It is the child's one argument. */
export interface ChildOptions extends ServeOptions {
  /** An earlier process has served. */
  isRestart: boolean;
}

export type ChildMessage =
  | { type: 'listening'; port: number }
  /** It answers requests, if only with the error of a broken config. */
  | { type: 'started'; isConfigBroken: boolean }
  /** The project's own files and folders that it has read, and will not read again. */
  | { type: 'loaded'; files: string[] }
  /** Vite or a plugin has asked for a restart. */
  | { type: 'restart' }
  /** The project is for the other server. The variables make the next process know that. */
  | { type: 'other-kind'; variables: Record<string, string> }
  /** It cannot serve at all, and has said why. */
  | { type: 'refused' };
