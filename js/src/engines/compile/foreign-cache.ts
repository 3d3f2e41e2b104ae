// Keeps what Babel and the project's template compiler make of a text, under a key that covers all that they read.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { usesCaches } from '../../caches.js';
import { hashContent } from '../../native.js';
import { cacheFolder, installationHashOf } from '../../installation.js';
import type { Session } from '../session.js';
import { describeOptions } from './plugin-inputs.js';

const sha = (text: string) => createHash('sha256').update(text).digest('hex');

export class ForeignCache {
  /** Undefined when nothing may be kept. */
  readonly key: string | undefined;
  private readonly folder: string;

  constructor(options: object, session: Session) {
    const { root } = session.project;
    this.folder = join(cacheFolder(root), 'compiled');
    try {
      const description = usesCaches() ? describeOptions(options, session) : undefined;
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
