// Sees what Node imports. Before Node 22.15, that happens in a thread of its own, which loads this file.
import type { ResolveHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';

const ownFolder = new URL('../..', import.meta.url).href;

export function isProjectUrl(url: string): boolean {
  const isOurs = url.startsWith(ownFolder) || url.includes('/bellows-broccoli-');
  return url.startsWith('file:') && !url.includes('/node_modules/') && !isOurs;
}

/** The `vite` command restarts in the same process, where only another URL makes Node read a module again. */
export function urlAfterRestarts(url: string, restarts: Int32Array): string {
  return restarts[0] === 0 || url.includes('?') ? url : `${url}?restart=${restarts[0]}`;
}

export interface HookData {
  port: MessagePort;
  restarts: Int32Array;
}

let data: HookData;

export function initialize(given: HookData): void {
  data = given;
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const resolved = await next(specifier, context);
  if (!isProjectUrl(resolved.url)) return resolved;
  // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a port has no origin
  data.port.postMessage(resolved.url);
  return { ...resolved, url: urlAfterRestarts(resolved.url, data.restarts) };
};
