interface Resolution {
  url: string;
  format?: string | null | undefined;
}

const official = /\/node_modules\/(@embroider\/vite\/(?:dist\/)?(?:src\/)?index\.m?js|@rollup\/plugin-babel\/dist\/(?:es\/)?index\.m?js)$/;
const scopedCss = /\/ember-scoped-css\/src\/build\/(?:public-exports\/\w+|index|vite|(?:babel|template)-plugin)\.js$/;

function redirect(resolved: Resolution): Resolution {
  if (scopedCss.test(resolved.url)) return { url: new URL('../styles/stand-ins.js', import.meta.url).href, format: 'module' };
  return official.test(resolved.url) ? { url: new URL('vite-plugins.js', import.meta.url).href, format: 'module' } : resolved;
}

/** A module hook that works both in Node's own thread and, before Node 22.15, in its loader thread. */
export function resolve(
  specifier: string,
  context: { conditions: Iterable<string> },
  next: (specifier: string, context: never) => Resolution | Promise<Resolution>,
): Resolution | Promise<Resolution> {
  const resolved = next(specifier, context as never);
  if (![...context.conditions].includes('import')) return resolved;
  return resolved instanceof Promise ? resolved.then(redirect) : redirect(resolved);
}
