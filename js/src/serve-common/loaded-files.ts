// Lists the project's own files that Node has loaded.
import { existsSync } from 'node:fs';
import Module from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { slashed } from '../paths.js';
import { requireCache } from '../project-modules.js';
import { type HookData, isProjectUrl, urlAfterRestarts } from './import-hook.js';

const urls = new Set<string>();
const restarts = new Int32Array(new SharedArrayBuffer(4));
let isNoting = false;
let fromLoaderThread: MessagePort | undefined;

const noteImport: Module.ResolveHookSync = (specifier, context, next) => {
  const resolved = next(specifier, context);
  if (!isProjectUrl(resolved.url) || ![...context.conditions].includes('import')) return resolved;
  urls.add(resolved.url);
  return { ...resolved, url: urlAfterRestarts(resolved.url, restarts) };
};

/** Node has no list of the ES modules that it has loaded. */
export function noteImports(): void {
  if (isNoting) return;
  isNoting = true;
  if (Module.registerHooks) return void Module.registerHooks({ resolve: noteImport });
  const { port1, port2: port } = new MessageChannel();
  fromLoaderThread = port1;
  Module.register<HookData>('./import-hook.js', import.meta.url, { data: { port, restarts }, transferList: [port] });
}

export function noteRestartInProcess(): void {
  restarts[0]!++;
}

/** For files that were bundled into a config. */
export function noteLoaded(files: string[]): void {
  for (const file of files) urls.add(pathToFileURL(resolve(file)).href);
}

export function loadedFiles(): string[] {
  noteLoaded(Object.keys(requireCache).filter((file) => !file.includes('node_modules')));
  let next = fromLoaderThread && receiveMessageOnPort(fromLoaderThread);
  for (; next; next = receiveMessageOnPort(fromLoaderThread!)) urls.add(next.message as string);
  const files = new Set([...urls].filter(isProjectUrl).map((url) => slashed(fileURLToPath(url))));

  // Vite runs its config from a file that it removes at once.
  return [...files].filter((file) => existsSync(file));
}
