import { createRequire } from 'node:module';
import nativeFiles from './native-files.cjs';

type NativeFunction = (...args: (string | undefined)[]) => (string | undefined)[] | undefined;

const addon = createRequire(import.meta.url)(nativeFiles.find('bellows.node')) as Record<string, NativeFunction>;

/** Calls an export of the native addon. All of them take and give strings. */
export function callNative(name: string, ...args: (string | undefined)[]): (string | undefined)[] | undefined {
  return addon[name]!(...args);
}

export function callNativeForJson<Result>(name: string, ...args: (string | undefined)[]): Result {
  return JSON.parse(callNative(name, ...args)![0]!) as Result;
}

export function hashContent(text: string, paths: string[]): string {
  return callNative('hashContent', text, paths.join('\0'))![0]!;
}
