// Says which installed package a file or a function comes from, so that only tested versions are stood in for.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { slashed } from '../paths.js';
import { requireCache } from '../project-modules.js';

export interface PackageFile {
  name: string;
  version: string;
  root: string;
  /** From the package's root. */
  file: string;
}

/** The first version that was tested, and the first later one that was not. */
export type Versions = readonly [from: string, below: string];

const installed = /^(.*\/node_modules\/((?:@[^/]+\/)?[^/]+))\/(.*)$/;
const versionsByRoot = new Map<string, string>();

function versionAt(root: string): string {
  if (!versionsByRoot.has(root)) {
    const manifest = join(root, 'package.json');
    const { version } = existsSync(manifest) ? (JSON.parse(readFileSync(manifest, 'utf8')) as PackageFile) : {};
    versionsByRoot.set(root, version ?? '0.0.0');
  }
  return versionsByRoot.get(root)!;
}

/** Undefined for a file of the project, or of a linked package. */
export function packageOfFile(path: string): PackageFile | undefined {
  const [, root, name, file] = installed.exec(slashed(path)) ?? [];
  return root ? { name: name!, version: versionAt(root), root, file: file! } : undefined;
}

export function compareVersions(a: string, b: string): number {
  const [left, right] = [a, b].map((version) => version.split('.').map((part) => Number.parseInt(part, 10)));
  return [0, 1, 2].map((index) => (left![index] ?? 0) - (right![index] ?? 0)).find(Boolean) ?? 0;
}

export function isWithin(version: string, [from, below]: Versions): boolean {
  return compareVersions(version, from) >= 0 && compareVersions(version, below) < 0;
}

/** Tells the packages of a project apart: those that behave as published, and those that it has patched. */
export class InstalledPackages {
  private readonly patches: string[];
  private readonly filesByExport = new Map<unknown, string>();
  private readonly scanned = new Set<string>();

  constructor(root: string) {
    const folders = ['patches', '../patches', '../../patches', '.yarn/patches'].map((name) => join(root, name));
    this.patches = folders.filter((folder) => existsSync(folder)).flatMap((folder) => readdirSync(folder));
  }

  /** The package that a file is in, unless it is patched. */
  ofFile(path: string): PackageFile | undefined {
    const found = packageOfFile(path);
    return found && !this.isPatched(found) ? found : undefined;
  }

  /** The loaded file that exports a function, as its whole or by a name. */
  fileOfExport(value: unknown): string | undefined {
    if (!this.filesByExport.has(value)) this.scanLoadedModules();
    if (!this.filesByExport.has(value)) this.filesByExport.set(value, '');
    return this.filesByExport.get(value) || undefined;
  }

  ofExport(value: unknown): PackageFile | undefined {
    const file = this.fileOfExport(value);
    return file ? this.ofFile(file) : undefined;
  }

  private isPatched({ name, root }: PackageFile): boolean {
    // Each package manager has its own way to write a name into a file's name.
    const pattern = new RegExp(`(^|\\+\\+)${name.replace('/', '(\\+|__|-)')}(\\+\\d|@|-npm-|\\.patch)`);
    return root.includes('patch_hash=') || this.patches.some((patch) => pattern.test(patch));
  }

  private scanLoadedModules(): void {
    for (const file of Object.keys(requireCache).filter((name) => !this.scanned.has(name))) {
      this.scanned.add(file);
      const exports: unknown = requireCache[file]?.exports;
      if (exports === null || (typeof exports !== 'object' && typeof exports !== 'function')) continue;

      // A getter could load more, so only plain values count.
      const named = ['default', 'Funnel', 'Inserter', 'MergeTrees', 'RetryChunkLoadPlugin', 'Webpack'].map((key): unknown => Object.getOwnPropertyDescriptor(exports, key)?.value);
      for (const value of [exports, ...named].filter((one) => typeof one === 'function')) {
        // The innermost module comes last, after those that only pass its export on.
        if (!this.filesByExport.get(value) || requireCache[this.filesByExport.get(value)!]?.children.includes(requireCache[file]!)) {
          this.filesByExport.set(value, file);
        }
      }
    }
  }
}
