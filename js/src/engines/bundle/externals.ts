// Asks the `externals` of a webpack config about an import, and makes a module of the answer.
import { dirname } from 'node:path';
import { NeedsWebpack } from './webpack-config.js';

type Answer = (error?: Error | null, result?: unknown) => void;

function askOne(external: unknown, request: string, importer: string): unknown {
  if (typeof external === 'string') return external === request || undefined;
  if (external instanceof RegExp) return external.test(request) || undefined;
  if (typeof external !== 'function') return Object.hasOwn(external as object, request) ? (external as Record<string, unknown>)[request] : undefined;
  return new Promise((resolve, reject) => {
    const answer: Answer = (error, result) => (error ? reject(error) : resolve(result));
    const context = dirname(importer);
    const given: unknown = external.length === 3 ? external(context, request, answer) : external({ context, request, contextInfo: { issuer: importer } }, answer);
    if (given instanceof Promise) given.then(resolve, reject);
  });
}

/** The name of an AMD module, or the code of a global's value. */
export type External = { module: string } | { global: string };

/** Undefined for an import that is bundled. */
export async function findExternal(externals: unknown[], request: string, importer: string): Promise<External | undefined> {
  for (const external of externals) {
    const answer = await askOne(external, request, importer);
    if (answer === undefined) continue;
    if (answer === false) return undefined;
    const [, type = 'var', value] = /^(?:([a-z0-9-]+) )?(.*)$/s.exec(answer === true ? request : typeof answer === 'string' ? answer : 'other ')!;
    if (type === 'commonjs' || type === 'commonjs2') return { module: value! };
    if (type === 'var') return { global: value! };
    throw new NeedsWebpack(`the external \`${request}\``);
  }
  return undefined;
}
