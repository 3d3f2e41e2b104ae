// The globs that Broccoli nodes commonly have, as regular expressions, which match many times sooner than Minimatch.
export interface Glob {
  matches(path: string): boolean;
  /** False if nothing in a folder can match. */
  mayBeIn(folder: string): boolean;
}

const unusual = /[?[\]()\\]|^[!#]|\{[^,}]*\}|\{[^}]*\{|\/\/|(^|\/)\.\.?(\/|$)|\/$/;

function expandBraces(pattern: string): string[] {
  const [, before, choices, after] = /^([^{]*)\{([^}]*)\}(.*)$/.exec(pattern) ?? [];
  return choices === undefined ? [pattern] : choices.split(',').flatMap((one) => expandBraces(before + one + after));
}

/** A wildcard does not match a name that starts with a dot. */
function sourceOf(pattern: string): string {
  const names = pattern.split('/');
  const sources = names.map((name, index) => {
    const isLast = index === names.length - 1;
    if (name === '**') return isLast ? '[^/.][^/]*(?:/[^/.][^/]*)*' : '(?:[^/.][^/]*/)*';
    const source = name.replace(/[.+^${}|]/g, '\\$&').replace(/\*+/g, '[^/]*');
    return `${name.startsWith('*') ? '(?![./]|$)' : ''}${source}${isLast ? '' : '/'}`;
  });
  return sources.join('');
}

/** Undefined for a pattern with more than `*`, `**` and one level of braces. */
export function compileGlob(pattern: string): Glob | undefined {
  const choices = expandBraces(pattern);
  if (unusual.test(pattern) || choices.some((choice) => unusual.test(choice))) return undefined;
  const expression = new RegExp(`^(?:${choices.map(sourceOf).join('|')})$`);
  const starts = choices.map((choice) => ({ text: choice.split('*')[0]!, goesOn: choice.includes('*') }));
  return {
    matches: (path) => expression.test(path),
    mayBeIn: (folder) => starts.some(({ text, goesOn }) => text.startsWith(`${folder}/`) || (goesOn && `${folder}/`.startsWith(text))),
  };
}
