import type { ResolveHookContext } from 'node:module';

export const standIns: Record<string, string> = {
  'ember-template-lint': new URL('index.js', import.meta.url).href,
  'ember-template-recast': new URL('../ast/index.js', import.meta.url).href,
};

/** Starts a specifier that names the module to resolve it from, which `import()` has no other way to say. */
export const resolveFrom = 'bellows-from:';

export function resolve<Resolved>(specifier: string, context: ResolveHookContext, next: (specifier: string, context?: Partial<ResolveHookContext>) => Resolved) {
  if (Object.hasOwn(standIns, specifier)) return { url: standIns[specifier]!, shortCircuit: true };
  if (!specifier.startsWith(resolveFrom)) return next(specifier, context);
  const [name, parentURL] = JSON.parse(specifier.slice(resolveFrom.length)) as [string, string];
  return next(name, { ...context, parentURL });
}
