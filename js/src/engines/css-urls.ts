import { createHash } from 'node:crypto';

const urls = /\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\burl\(\s*(?:"([^"\n]*)"|'([^'\n]*)'|([^\s"')]*))\s*\)/gi;

/** `rewrite` gets each `url()` that has no scheme and names a file, without its query, and may give another. */
export function rewriteRelativeUrls(css: string, rewrite: (url: string) => string | undefined): string {
  return css.replace(urls, (whole, double?: string, single?: string, bare?: string) => {
    const [, path, suffix] = /^([^?#]*)(.*)$/.exec(double ?? single ?? bare ?? '')!;
    if (path === '' || /^([a-z][\w+.-]*:|\/\/)/i.test(path!)) return whole;
    const target = rewrite(path!);
    return target === undefined ? whole : `url(${JSON.stringify(target + suffix)})`;
  });
}

/** Names a sheet, or a file that one refers to, in the output. */
export function assetHashOf(content: string | Buffer): string {
  return createHash('md5').update(content).digest('hex').slice(0, 20);
}
