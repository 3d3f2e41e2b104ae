// A module hook that gives a config stand-ins. Before Node 22.15, it runs in Node's loader thread.

let standIns: Record<string, string> = {};

/** @param urls The stand-in of each specifier. */
export function initialize(urls: Record<string, string>): void {
  standIns = urls;
}

export function resolve(
  specifier: string,
  context: { conditions: Iterable<string> },
  next: (specifier: string, context: never) => unknown,
): unknown {
  const isRedirected = Object.hasOwn(standIns, specifier) && [...context.conditions].includes('import');
  return isRedirected
    ? { url: standIns[specifier], format: 'module', shortCircuit: true }
    : next(specifier, context as never);
}
