// The scripts and sheets that pages link beside the bundle. In production Embroider minifies each, and names it by its hash.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { minifyScript, translateTerserOptions } from '../../engines/minify.js';
import { joinMaps, MapSection, splitMap } from '../../engines/source-maps.js';
import { notice } from '../../messages.js';
import type { Project } from '../../plugin/project.js';
import { vendorFileOf, vendorNames } from '../../plugin/vendor-files.js';
import type { AppSheet } from './app-sheet.js';
import { minifySheet } from './finish-sheet.js';

export class LinkedFiles {
  private readonly finished = new Map<string, Promise<string | undefined>>();
  private readonly minified = new Map<string, string>();

  constructor(
    private readonly project: Project,
    private readonly folder: string,
  ) {}

  /** Gives the path of one of Embroider's joined files, or undefined if nothing is in it. */
  async addVendorFile(name: string): Promise<string | undefined> {
    const path = `assets/${name}`;
    if (this.finished.has(path)) return path;
    const text = await vendorFileOf(this.project, name);
    if (text.trim() === '') return undefined;

    const mapName = `${name.replace(/\.js$/, '')}.map`;
    this.write(`assets/${mapName}`, JSON.stringify(joinMaps(name, [new MapSection(name, text)])));
    this.write(path, name.endsWith('.js') ? `${text}\n//# sourceMappingURL=${mapName}\n` : `${text}\n/*# sourceMappingURL=${mapName} */\n`);
    return path;
  }

  addAppSheet(path: string, { css, minified }: AppSheet): void {
    this.write(path, css);
    if (minified !== undefined) this.minified.set(path, minified);
  }

  /** The path that a page is to link, or undefined if the build has no such file. */
  finish(path: string, page: string): Promise<string | undefined> {
    if (!this.finished.has(path)) this.finished.set(path, this.finishOnce(path, page));
    return this.finished.get(path)!;
  }

  write(path: string, text: string): void {
    const file = join(this.folder, path);
    mkdirSync(dirname(file), { recursive: true });

    // A copy keeps its mode, so it may be read-only.
    rmSync(file, { force: true });
    writeFileSync(file, text);
  }

  private async finishOnce(path: string, page: string): Promise<string | undefined> {
    const file = join(this.folder, path);
    if (posix.normalize(path).startsWith('..') || !existsSync(file)) {
      notice(`${page} links ${path}, which the build does not have. If that is meant, give the tag \`data-embroider-ignore\`.`);
      return undefined;
    }
    const { mode, setup } = this.project.config;
    if (mode !== 'production') return path;

    const text = readFileSync(file, 'utf8');
    const minified = this.minified.get(path) ?? (path.endsWith('.css') ? minifySheet(text, setup.webpack!.home) : await this.minify(path, text));
    const hashed = path.replace(/(?=\.\w+$)/, `.${createHash('md5').update(minified).digest('hex')}`);
    this.write(hashed, minified);

    // Any other file stays under its own name too.
    const isOwn = [this.project.vite.publicDir, ...setup.extraPublicFolders].some((folder) => existsSync(join(folder, path)));
    if (isOwn || vendorNames.includes(path.replace('assets/', ''))) rmSync(file);
    return hashed;
  }

  private async minify(path: string, text: string): Promise<string> {
    const options = translateTerserOptions({}, [this.project.vite.build.target || 'esnext'].flat());
    let mapPath = '';
    const source = splitMap(text, (url) => {
      mapPath = posix.join(posix.dirname(path), url);
      return existsSync(join(this.folder, mapPath)) ? readFileSync(join(this.folder, mapPath), 'utf8') : undefined;
    });
    if (!source.map || !mapPath) return (await minifyScript(path, source.code, options)).code;

    const { code, map } = await minifyScript(path, source.code, { ...options, sourcemap: true }, source.map);
    this.write(mapPath, JSON.stringify(map));
    return `${code}\n//# sourceMappingURL=${posix.relative(posix.dirname(path), mapPath)}`;
  }
}
