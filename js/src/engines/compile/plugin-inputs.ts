// Describes all that the plugins of a Babel config depend on, unless that cannot be known.
import { readFileSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { hashContent } from '../../native.js';
import { requireCache, requireFrom, resolveFrom } from '../../project-modules.js';
import { packageOfFile } from '../packages.js';
import type { Session } from '../session.js';

/** Packages whose plugins are known to depend only on their options, the text and the installed packages. */
const purePackages = new RegExp(
  `^(@babel/.*|@glimmer/.*|@embroider/.*|@ember-data/.*|@warp-drive/.*|babel6?-(import-util|plugin-(${[
    'debug-macros',
    'ember-.*',
    'filter-imports',
    'htmlbars-inline-precompile',
    'module-resolver',
    'strip-class-callcheck',
  ].join('|')}))|decorator-transforms|strip-test-selectors|ember-(${[
    'auto-import',
    'cached-decorator-polyfill',
    'classic-decorator',
    'cli-babel',
    'cli-htmlbars',
    'compatibility-helpers',
    'concurrency',
    'css-modules',
    'source',
    'template-imports',
    'test-selectors',
  ].join('|')}))$`,
);

/** Ways to read something that is neither a module nor a variable with a fixed name. */
const otherReads = [
  /['"](node:)?(fs|fs\/promises|child_process|os|crypto)['"]/,
  /\bDate\b|\bMath\.random\b|\bglobalThis\b|\bglobal\.\w/,
  /\b(require|import)\([^'"]/,
  /\bprocess\.(argv|env\b(?!\.\w|\[['"]))/,
  /\benv\b[^=;\n]*\}\s*=\s*process\b/,
];

/** A package's files are read once in a process, as its modules are. */
const hashesByPath = new Map<string, string>();

function hashOf(path: string): string {
  if (!hashesByPath.has(path)) hashesByPath.set(path, hashContent('', [path]));
  return hashesByPath.get(path)!;
}

class PluginCode {
  /** The files whose text says what they read. */
  readonly files = new Set<string>();
  readonly hashes = new Set<string>();

  add(file: string): void {
    const owner = packageOfFile(file);
    if (owner && purePackages.test(owner.name)) {
      // Ember's compiler is one file of a very large package.
      this.hashes.add(hashOf(owner.name === 'ember-source' ? file : owner.root));
      return;
    }
    if (this.files.has(file)) return;
    this.files.add(file);
    for (const child of requireCache[file]?.children ?? []) this.add(child.filename);

    // A visitor may load a file only when it runs.
    const imports = readFileSync(file, 'utf8').matchAll(/\b(?:require\(|import\(|from )['"]([^'"]+)['"]/g);
    for (const [, specifier] of imports) {
      const later = resolveFrom(dirname(file), specifier!);
      if (later && isAbsolute(later)) this.add(later);
    }
  }
}

/** Babel takes a plugin's name where it takes a path. */
function namedPlugins({ plugins = [], presets = [] }: { plugins?: unknown[]; presets?: unknown[] }): unknown[] {
  return [...plugins, ...presets].map((entry) => [entry].flat()[0]);
}

/** Undefined if a plugin may read what no key can cover, or is a function that may have captured anything. */
export function describeOptions(options: object, session: Session): string | undefined {
  const code = new PluginCode();
  const names = namedPlugins(options);
  let isKnown = true;
  const text = JSON.stringify(options, (_key, value: unknown) => {
    const { cacheKey, _parallelBabel: parallel } = (value ?? {}) as { cacheKey?: unknown; _parallelBabel?: unknown };
    if (parallel) return { parallel };
    if (value instanceof RegExp) return String(value);
    if (value instanceof Map || value instanceof Set) return [...value];
    if (typeof value === 'function') {
      const file = session.packages.fileOfExport(value);
      if (file) code.add(file);
      isKnown &&= file !== undefined;
      return `${file} ${typeof cacheKey === 'function' ? cacheKey.call(value) : ''} ${value}`;
    }

    const namesCode = typeof value === 'string' && (names.includes(value) || /^(\.|\/|\w:).*\.[cm]?js$/.test(value));
    const file = namesCode ? session.resolve(value) : undefined;
    if (file && isAbsolute(file)) {
      if (!packageOfFile(file)) requireFrom(session.project.root)(file);
      code.add(file);
    }
    return value;
  });

  const sources = [...code.files].map((file) => readFileSync(file, 'utf8')).join('\n');
  if (!isKnown || otherReads.some((pattern) => pattern.test(sources))) return undefined;
  const named = [...sources.matchAll(/\benv(?:\.|\[['"])(\w+)/g)].map(([, name]) => name!);
  const variables = ['EMBER_ENV', 'NODE_ENV', 'BABEL_ENV', ...named].map((name) => process.env[name]);
  return JSON.stringify([text, sources, variables, [...code.hashes]]);
}
