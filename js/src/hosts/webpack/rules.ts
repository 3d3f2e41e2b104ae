// The rules of `module.rules` that are understood: those for assets, and postcss-loader.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { NeedsOwnWebpack } from '../classic/kind.js';
import { knownOptions, type Options, unknownOption } from './options.js';

/** @param path Where webpack would have the file. */
type Matches = (path: string, query: string) => boolean;

export interface AssetRule {
  matches: Matches;
  type: 'asset' | 'asset/inline' | 'asset/resource' | 'asset/source';
  /** The template for the file's name. */
  filename: string;
  /** Up to this size, a file of the type `asset` is inlined. */
  maxSize: number;
}

export interface PostcssRule {
  matches: Matches;
  loader: string;
  options: Options;
}

export interface Rules {
  assetRules: AssetRule[];
  postcssRules: PostcssRule[];
}

const group = 'webpackConfig.module.rules';
const placeholder = /\[(\w+)(?::(\d+))?\]/g;
const knownPlaceholders = ['base', 'contenthash', 'ext', 'file', 'hash', 'name', 'path', 'query'];

function readCondition(condition: unknown): (value: string) => boolean {
  if (typeof condition === 'string') return (value) => value.startsWith(condition);
  if (condition instanceof RegExp) return (value) => value.search(condition) >= 0;
  if (typeof condition === 'function') return (value) => Boolean(condition(value));
  if (Array.isArray(condition)) {
    const alternatives = condition.map(readCondition);
    return (value) => alternatives.some((matches) => matches(value));
  }
  const { and = [], or, not } = knownOptions(group, condition, ['and', 'or', 'not']);
  const required = [...(and as unknown[]), ...(or ? [or] : [])].map(readCondition);
  const isExcluded = readCondition(not ?? []);
  return (value) => required.every((matches) => matches(value)) && !isExcluded(value);
}

function matcherOf({ test, include, exclude, resource, resourceQuery }: Options): Matches {
  const matchesPath = readCondition({ and: [test, include, resource].filter(Boolean), not: exclude });
  const matchesQuery = readCondition({ and: resourceQuery ? [resourceQuery] : [] });
  return (path, query) => matchesPath(path) && matchesQuery(query);
}

function readAssetRule(rule: Options, matches: Matches, defaultName: unknown): AssetRule {
  // Only webpack can say what comes of a rule that meets Embroider's own.
  const takesCode = ['js', 'ts', 'hbs', 'css'].some((extension) => matches(`/node_modules/.embroider/rewritten-app/a.${extension}`, ''));
  if (takesCode) throw new NeedsOwnWebpack('an asset rule that takes scripts or stylesheets');

  const filename = knownOptions(`${group}.generator`, rule.generator, ['filename']).filename ?? defaultName ?? '[hash][ext][query]';
  const isKnown = typeof filename === 'string' && [...filename.matchAll(placeholder)].every(([, name]) => knownPlaceholders.includes(name!));
  if (!isKnown) throw unknownOption(`${group}.generator.filename`);
  const { dataUrlCondition } = knownOptions(`${group}.parser`, rule.parser, ['dataUrlCondition']);
  const { maxSize = 8096 } = knownOptions(`${group}.parser.dataUrlCondition`, dataUrlCondition, ['maxSize']);
  return { matches, type: rule.type as AssetRule['type'], filename, maxSize: maxSize as number };
}

function readLoader(entry: unknown, matches: Matches): PostcssRule {
  if (typeof entry === 'function') throw unknownOption(`${group}.use`);
  const { loader, options = {} } = (typeof entry === 'string' ? { loader: entry } : entry) as { loader: string; options?: Options };
  if (!/(^|[\\/])postcss-loader([\\/]|$)/.test(loader)) {
    throw new NeedsOwnWebpack(`the webpack loader ${/.*node_modules[\\/]((@[^\\/]+[\\/])?[^\\/]+)/.exec(loader)?.[1] ?? posix.basename(loader)}`);
  }
  return { matches, loader, options };
}

export function readRules(given: unknown, defaultAssetName: unknown): Rules {
  const rules: Rules = { assetRules: [], postcssRules: [] };
  const conditions = ['exclude', 'include', 'resource', 'resourceQuery', 'test'];
  for (const entry of ((given ?? []) as unknown[]).filter(Boolean)) {
    const rule = knownOptions(group, entry, [...conditions, 'generator', 'loader', 'options', 'parser', 'type', 'use']);
    const matches = matcherOf(rule);
    const loaders = [rule.use ?? (rule.loader ? { loader: rule.loader, options: rule.options } : [])].flat();
    rules.postcssRules.push(...loaders.map((loader) => readLoader(loader, matches)));
    if (rule.type === undefined && !rule.generator && !rule.parser) continue;
    if (loaders.length > 0 || !/^asset(\/(inline|resource|source))?$/.test(String(rule.type))) throw unknownOption(`${group}.type`);
    rules.assetRules.push(readAssetRule(rule, matches, defaultAssetName));
  }
  return rules;
}

export function isInlined({ type, maxSize }: AssetRule, content: Uint8Array | string): boolean {
  return type === 'asset/inline' || (type === 'asset' && content.length <= maxSize);
}

/** @param path The file's path from the folder in which Embroider puts the app together. */
export function assetNameOf({ filename }: AssetRule, path: string, content: Uint8Array | string): string {
  const file = path.replace(/(^|(?<=\/))\.\.(?=\/)/g, '_');
  const { dir, base, name, ext } = posix.parse(file);
  const hash = createHash('md5').update(content).digest('hex').slice(0, 20);
  const values: Record<string, string> = { base, contenthash: hash, ext, file, hash, name, path: dir && `${dir}/`, query: '' };
  const filled = filename.replace(placeholder, (_, key: string, length?: string) => values[key]!.slice(0, Number(length ?? Infinity)));
  return posix.join('.', filled);
}
