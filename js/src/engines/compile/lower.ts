// Rewrites newer syntax for older browsers, with Oxc.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import remapping from '@jridgewell/remapping';
import { importOxc } from '../rolldown.js';
import type { SourceMap } from '../source-maps.js';

const helperSources = new Map<string, string>();

/** A helper of Oxc's as one expression, with those that it needs inside it. */
function helperSource(file: string): string {
  if (!helperSources.has(file)) {
    const text = readFileSync(file, 'utf8').replace(/\s*\n\s*/g, ' ');
    const whole = text.replace(/require\("(\.\/[\w.]+)"\)/g, (_, name: string) => helperSource(join(dirname(file), name)));
    helperSources.set(file, `(function (module) { ${whole}; return module.exports; })({ exports: {} })`);
  }
  return helperSources.get(file)!;
}

export interface Code {
  code: string;
  map?: SourceMap;
}

/** Undefined if Oxc cannot. The helpers go on the first line, in a scope that an AMD module does not share. */
export async function lower(path: string, { code, map }: Code, target: string[], isAmd: boolean): Promise<Code | undefined> {
  const { transform } = await importOxc();
  const options = { target, lang: 'js', helpers: { mode: 'External' }, sourcemap: map !== undefined, tsconfig: false } as const;
  const result = await transform(path, code, { ...options, sourceType: isAmd ? 'script' : 'module' });
  if (result.errors.length > 0) return undefined;
  const { resolve } = createRequire(import.meta.url);
  const helpers = Object.entries(result.helpersUsed).map(([name, module]) => `${name}: ${helperSource(resolve(module))}`);
  const declaration = helpers.length > 0 ? `var babelHelpers = { ${helpers.join(', ')} }; ` : '';
  return {
    code: isAmd ? `(function () { ${declaration}${result.code}})();\n` : declaration + result.code,
    map: map && (remapping([result.map as SourceMap, map], () => null) as SourceMap),
  };
}
