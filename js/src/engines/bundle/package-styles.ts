// The stylesheets that packages import: joined for each chunk, or else added to the page as their module runs.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { assetHashOf, rewriteRelativeUrls } from '../css-urls.js';
import { type BundleSettings, NeedsWebpack } from './webpack-config.js';

export class PackageStyles {
  /** The sheets, and the files that they refer to, by their names in the output. */
  readonly files = new Map<string, string | Buffer>();
  private readonly sheets = new Map<string, string>();

  constructor(private readonly settings: BundleSettings) {}

  /** The script that stands for a sheet. */
  load(file: string): string {
    const source = readFileSync(file, 'utf8').replace(/^\uFEFF/, '').replace(/\/\*# sourceMappingURL=.*?\*\//g, '');
    const isPlain = !/\.(module|icss)\.css$/.test(file) && !/@import\b|image-set\(|webpackIgnore/.test(source);
    if (!isPlain) throw new NeedsWebpack(`the stylesheet ${file}`);
    const css = rewriteRelativeUrls(source, (url) => this.settings.publicPath + this.publish(file, url));
    this.sheets.set(file, css);
    return `__useSheet(${this.settings.extractsCss ? '' : JSON.stringify(css)}); export default {};`;
  }

  /** Gives the name of the sheet for a chunk's modules, if they have any. */
  extract(modules: string[]): string | undefined {
    const parts = modules.flatMap((id) => this.sheets.get(id) ?? []);
    if (parts.length === 0 || !this.settings.extractsCss) return undefined;
    const css = `${parts.join('\n')}\n`;
    const name = `chunk.styles.${assetHashOf(css)}.css`;
    this.files.set(name, css);
    return name;
  }

  private publish(sheet: string, url: string): string {
    const path = join(dirname(sheet), decodeURI(url));
    if (url.startsWith('/') || !existsSync(path)) throw new NeedsWebpack(`the URL ${url} in ${sheet}`);
    const content = readFileSync(path);
    const name = assetHashOf(content) + extname(path);
    this.files.set(name, content);
    return name;
  }
}
