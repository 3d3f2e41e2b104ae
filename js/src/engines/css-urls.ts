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
