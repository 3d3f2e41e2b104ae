// Finds the URLs of renamed files in a page, a stylesheet or a script.
import { posix } from 'node:path';

const startsUrl = /["'`(=,}>\s]/;
const longestUrl = 2000;

/** The URL on the host that `prepend` names. */
export function withPrefix(url: string, prepend: string): string {
  return prepend && !/^(\w+:|\/\/)/.test(url) && !url.startsWith(prepend) ? prepend + url.replace(/^(\.*\/)*/, '') : url;
}

/** New names by the old ones, both as paths from the root of the output. */
export class Renames extends Map<string, string> {
  private search?: { endings: RegExp; longest: number };

  override set(path: string, name: string): this {
    this.search = undefined;
    return super.set(path, name);
  }

  /** What the paths end in, and how far before that one can start. */
  get finder(): { endings: RegExp; longest: number } {
    if (this.search) return this.search;
    const paths = [...this.keys()];
    const extensions = [...new Set(paths.map((path) => posix.extname(path).replace(/\W/g, '\\$&')))];
    const longest = paths.reduce((most, path) => Math.max(most, path.length), 0);
    return (this.search = { endings: new RegExp(`(?:${extensions.join('|')})(?![\\w-]|\\.\\w)`, 'g'), longest });
  }
}

/** `host` is the path of the file that has the text. */
export function rewriteReferences(text: string, host: string, renamed: Renames, prepend: string): string {
  if (renamed.size === 0) return text;
  const folder = posix.join(posix.dirname(host), '/').replace(/^\.\//, '');
  const { endings, longest } = renamed.finder;
  let [result, copied] = ['', 0];
  for (const { index, 0: extension } of text.matchAll(endings)) {
    const end = index + extension.length;
    for (let start = Math.max(copied, end - longest); start < index; start++) {
      if (start > 0 && text[start - 1] !== '/' && !startsUrl.test(text[start - 1]!)) continue;
      const written = text.slice(start, end);
      const name = renamed.get(written) ?? renamed.get(folder + written);
      if (name === undefined) continue;
      let first = start;
      while (first > Math.max(copied, start - longestUrl) && !startsUrl.test(text[first - 1]!)) first--;
      const lead = text.slice(first, start);
      const isRelative = !renamed.has(written);
      if (isRelative && lead !== '' && lead !== './') continue;

      // After `${rootURL}`, the start of the URL is not in the text.
      const movesHost = prepend !== '' && text[first - 1] !== '}';
      result += text.slice(copied, first) + (movesHost ? withPrefix(lead + name, prepend) : lead + name.slice(isRelative ? folder.length : 0));
      copied = end;
      break;
    }
  }
  return result + text.slice(copied);
}
