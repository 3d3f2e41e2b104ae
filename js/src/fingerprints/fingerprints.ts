// Names a classic app's public files by their content. This comes before bundling, so that a bundle's own hash covers the names in it.
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { filesUnder } from '../folders.js';
import { callNative } from '../native.js';
import type { Project } from '../plugin/project.js';
import { joinedContentOf, publicFilesOf } from '../plugin/public-files.js';
import { Renames, rewriteReferences } from './references.js';
import type { FingerprintSettings } from './settings.js';

const hasExtension = (url: string, extensions: string[]) => extensions.some((extension) => url.endsWith(`.${extension}`));

export class Fingerprints {
  readonly renamed = new Renames();
  private readonly rewritten = new Map<string, string>();

  constructor(project: Project, readonly settings: FingerprintSettings) {
    const { publicDir } = project.vite;
    const own = publicDir && existsSync(publicDir) ? filesUnder(publicDir).map(([url, file]): [string, string[]] => [url, [file]]) : [];
    const files = new Map([...publicFilesOf(project), ...own].filter(([, [first]]) => first && existsSync(first)));
    const exclude = settings.exclude ?? [];
    const excluded = new Set(exclude.length > 0 ? callNative('matchGlobs', exclude.join('\0'), [...files.keys()].join('\0')) : []);
    const isRenamed = (url: string) => hasExtension(url, settings.extensions) && !excluded.has(url) && !exclude.some((part) => url.includes(part));
    const texts = new Map([...files].filter(([url]) => hasExtension(url, settings.replaceExtensions)).map(([url, parts]) => [url, joinedContentOf(url, parts)]));
    for (const [url, parts] of files) if (!texts.has(url) && isRenamed(url)) this.rename(url, joinedContentOf(url, parts), parts[0]!);

    // Texts may name each other, so a text's hash covers only the new names of the other kinds of file.
    const rewrite = (url: string, content: Buffer) => (isUtf8(content) ? Buffer.from(this.rewrite(content.toString(), url)) : content);
    for (const [url, content] of [...texts].filter(([name]) => isRenamed(name)).map(([name, text]) => [name, rewrite(name, text)] as const)) this.rename(url, content, files.get(url)![0]!);
    for (const [url, content] of texts) {
      const changed = rewrite(url, content);
      if (!changed.equals(content)) this.rewritten.set(url, changed.toString());
    }
  }

  rewrite(text: string, host: string): string {
    const { replaceExtensions, ignore, prepend } = this.settings;
    return hasExtension(host, replaceExtensions) && !ignore?.includes(host) ? rewriteReferences(text, host, this.renamed, prepend) : text;
  }

  hashOf(content: Buffer, file: string): string {
    const { customHash } = this.settings;
    return typeof customHash === 'function' ? customHash(content, file) : customHash || createHash('md5').update(content).digest('hex');
  }

  /** Changes the copies of the public files in the output. */
  applyTo(folder: string): void {
    for (const [url, text] of this.rewritten) {
      // A copy keeps the mode, so it may be read-only.
      rmSync(join(folder, url), { force: true });
      writeFileSync(join(folder, url), text);
    }
    for (const [url, name] of this.renamed) if (existsSync(join(folder, url))) renameSync(join(folder, url), join(folder, name));
  }

  private rename(url: string, content: Buffer, file: string): void {
    const extension = posix.extname(url);
    this.renamed.set(url, this.settings.customHash === null ? url : `${url.slice(0, -extension.length)}-${this.hashOf(content, file)}${extension}`);
  }
}
