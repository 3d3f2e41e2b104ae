// Keeps what Babel and the project's template compiler make of a text, under a key that covers all that they read.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { hashContent } from '../../native.js';
import { requireCache, requireFrom, resolveFrom } from '../../project-modules.js';
import { cacheFolder, installationHashOf } from '../../installation.js';
import { packageOfFile } from '../packages.js';
import type { Session } from '../session.js';

const sha = (text: string) => createHash('sha256').update(text).digest('hex');

/** A file of the project's own, and the others of its own that it loads. */
function addOwnFiles(file: string, files: Set<string>): void {
  if (files.has(file) || packageOfFile(file)) return;
  files.add(file);
  for (const child of requireCache[file]?.children ?? []) addOwnFiles(child.filename, files);

  // A visitor may load a file only when it runs.
  for (const [, path] of readFileSync(file, 'utf8').matchAll(/\b(?:require|import)\(['"](\.[^'"]*)['"]\)/g)) {
    const later = resolveFrom(dirname(file), path!);
    if (later) addOwnFiles(later, files);
  }
}

/** Undefined if the options hold a function that may have captured anything. */
function describeOptions(options: object, session: Session): string | undefined {
  const ownFiles = new Set<string>();
  let isKnown = true;
  const text = JSON.stringify(options, (_key, value: unknown) => {
    const { cacheKey, _parallelBabel: parallel } = (value ?? {}) as { cacheKey?: unknown; _parallelBabel?: unknown };
    if (parallel) return { parallel };
    if (value instanceof RegExp) return String(value);
    if (value instanceof Map || value instanceof Set) return [...value];
    if (typeof value === 'function') {
      const file = session.packages.fileOfExport(value);
      if (file) addOwnFiles(file, ownFiles);
      isKnown &&= file !== undefined || typeof cacheKey === 'function';
      return `${file} ${typeof cacheKey === 'function' ? cacheKey.call(value) : ''} ${value}`;
    }
    const file = typeof value === 'string' && /^(\.|\/|\w:).*\.[cm]?js$/.test(value) ? session.resolve(value) : undefined;
    if (file && isAbsolute(file) && !packageOfFile(file)) {
      requireFrom(session.project.root)(file);
      addOwnFiles(file, ownFiles);
    }
    return value;
  });

  const sources = [...ownFiles].map((file) => readFileSync(file, 'utf8')).join('\n');
  const variables = [...sources.matchAll(/\benv(?:\.|\[['"])(\w+)/g)].map(([, name]) => process.env[name!]);
  const readsMore = /\breadFile|\breaddir|\bexistsSync|\bexecSync|\bDate\b|\brequire\([^'"]|\bprocess\.env\b(?![.[])/.test(sources);
  const { EMBER_ENV, NODE_ENV, BABEL_ENV } = process.env;
  return isKnown && !readsMore ? JSON.stringify([text, sources, variables, EMBER_ENV, NODE_ENV, BABEL_ENV]) : undefined;
}

export class ForeignCache {
  /** Undefined when nothing may be kept. */
  readonly key: string | undefined;
  private readonly folder: string;

  constructor(options: object, session: Session) {
    const { root } = session.project;
    this.folder = join(cacheFolder(root), 'compiled');
    try {
      const description = describeOptions(options, session);
      this.key = description && hashContent(description + installationHashOf(root), []);
    } catch {
      // Options with a cycle have no key.
    }
  }

  has(input: string): boolean {
    return this.key !== undefined && existsSync(join(this.folder, sha(this.key + input)));
  }

  async get(input: string, make: () => string | Promise<string>): Promise<string> {
    if (!this.key) return make();
    const file = join(this.folder, sha(this.key + input));
    if (existsSync(file)) return readFileSync(file, 'utf8');
    const output = await make();
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(`${file}.${process.pid}`, output);
      renameSync(`${file}.${process.pid}`, file);
    } catch {
      // A build does not need its cache.
    }
    return output;
  }
}
