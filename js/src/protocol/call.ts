import { callNative } from '../native.js';
import type { Calls } from './types.g.js';

/** The typed door to C#. */
export function call<Name extends keyof Calls>(name: Name, request: Calls[Name]['request']): Calls[Name]['response'] {
  const [response] = callNative(name, JSON.stringify(request))!;
  return JSON.parse(response!) as Calls[Name]['response'];
}
