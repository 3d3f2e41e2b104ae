import type { ModuleGraph } from './module-graph.js';

export interface PatchRequest {
  /** What the patch runs. */
  modules: string[];
  /** These are only compiled, to see whether they have changed. */
  probes: string[];
  /** What the page has. */
  against: ModuleGraph;
}

/** One run of the bundler: a whole page, or a patch against the modules that the page has. */
export interface Job {
  input: Record<string, string>;
  /** It is filled in as the bundler goes, so a failed run leaves a part. */
  graph: ModuleGraph;
  patch?: PatchRequest;
  isTestPage?: boolean;
}

/** How the code of a bundle reaches `HotPage`. */
export const page = 'globalThis.__bellows__';

export const quote = (value: unknown): string => JSON.stringify(value);
