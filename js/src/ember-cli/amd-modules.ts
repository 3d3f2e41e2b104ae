// Some addons' hooks compile their modules to AMD themselves, which a bundler cannot follow.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const definition = /^(?:\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n|[\s;]|(['"])use strict\1)*define\(\s*(['"])[^'"]+\2,\s*\[([^\]]*)\],\s*\(?function\s*\(([^)]*)\)/;

/** Starts a module that the addon's own Babel has been through. */
export const compiledMark = '/* from AMD */';

const quote = (text: string) => JSON.stringify(text);

function exportedNames(code: string, variable: string): Set<string> {
  const name = variable.replaceAll('$', '\\$');
  const assignments = new RegExp(`(?<![\\w$.])${name}(?:\\.([\\w$]+)|\\[['"]([\\w$]+)['"]\\])\\s*=(?!=)|defineProperty\\(${name},\\s*['"]([\\w$]+)`, 'g');
  return new Set([...code.matchAll(assignments)].map((match) => (match[1] ?? match[2] ?? match[3])!).filter((found) => found !== '__esModule'));
}

/** Undefined unless the code starts with a named `define`. The code keeps its lines. */
export function asEsModule(code: string): string | undefined {
  const [, , , list, parameters] = definition.exec(code) ?? [];
  if (list === undefined) return undefined;
  const dependencies = [...list.matchAll(/['"]([^'"]+)['"]/g)].map((match) => match[1]!);
  const variable = parameters!.split(',')[dependencies.indexOf('exports')]?.trim();
  const own: Record<string, string> = { exports: '$exports', require: 'window.require' };
  const imports = dependencies.map((name, index) => (Object.hasOwn(own, name) ? '' : `import * as $module${index} from ${quote(name)};`));
  const values = dependencies.map((name, index) => (Object.hasOwn(own, name) ? own[name] : `Object.create($module${index}, { __esModule: { value: true } })`));
  const run = `const $exports = {}; let $result; const define = (name, names, factory) => { $result = factory(${values.join(', ')}); };`;
  const exports = variable ? [...exportedNames(code, variable)].map((name, index) => `const $export${index} = $exports.${name}; export { $export${index} as ${name} };`) : ['export default $result;'];
  return `${compiledMark}${imports.join('')}${run}${code}\n${exports.join('\n')}\n`;
}

export function rewriteAmdModules(folder: string): void {
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true }).filter((one) => one.isFile() && one.name.endsWith('.js'))) {
    const file = join(entry.parentPath, entry.name);
    const code = asEsModule(readFileSync(file, 'utf8'));
    if (code) writeFileSync(file, code);
  }
}
