// Makes imports of ember-template-lint and ember-template-recast find our stand-ins, whether or not those are installed.
import Module from 'node:module';
import { fileURLToPath } from 'node:url';
import { resolve, standIns } from './redirects.js';

if (typeof Module.registerHooks === 'function') {
  Module.registerHooks({ resolve });
} else {
  // Before Node 22.15, hooks run on another thread and do not see require().
  Module.register('./redirects.js', import.meta.url);
  const loader = Module as unknown as Record<'_resolveFilename', (request: string, ...rest: unknown[]) => string>;
  const original = loader['_resolveFilename'];
  loader['_resolveFilename'] = (request, ...rest) => (Object.hasOwn(standIns, request) ? fileURLToPath(standIns[request]!) : original.call(Module, request, ...rest));
}
