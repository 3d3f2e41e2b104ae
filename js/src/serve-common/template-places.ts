// A template has no frame in a stack, so its errors are placed by the names that Ember gives with them.
import { readText } from '../text-files.js';

export interface Place {
  file: string;
  /** From 1, as the column is. */
  line?: number;
  column?: number;
}

export function linesOf(file: string): string[] {
  try {
    return readText(file).split(/\r?\n/);
  } catch {
    return [];
  }
}

const dasherize = (name: string) => name.replaceAll('::', '/').replace(/(?<=[a-z\d])(?=[A-Z])/g, '-').toLowerCase();

/** `name` is a route's or a component's, as the template that renders it wrote it. */
function isFileOf(name: string, file: string): boolean {
  const path = dasherize(name.replace(/^false\.(Imported_)?/, '')).replaceAll('_', '-').replaceAll('.', '/');
  const stem = file.replace(/\.\w+$/, '');
  return [path, `${path}/index`, `${path}/template`].some((ending) => stem.endsWith(`/${ending}`));
}

/** The first place where a template invokes or reads a name. */
function findUse(name: string, file: string): Place | undefined {
  const uses = /(?<=<|\{\{[#~]?\s*|\(\s*|\((?:component|helper|modifier) ["']|\{\{#?component ["'])[\w@][\w.:/-]*/g;
  for (const [index, line] of linesOf(file).entries()) {
    const use = [...line.matchAll(uses)].find(([written]) => dasherize(written) === dasherize(name));
    if (use) return { file, line: index + 1, column: use.index + 1 };
  }
  return undefined;
}

export function findInTemplates(message: string, trail: string[], files: string[]): Place | undefined {
  const templates = files.filter((file) => /\.(hbs|g[jt]s)$/.test(file));
  const rendered = trail.toReversed().flatMap((name) => templates.filter((file) => isFileOf(name, file)));

  // Ember quotes what it could not find first, and then may give examples.
  const quoted = /[`"']([\w@][\w.:/-]*)[`"']/.exec(message)?.[1];
  for (const name of [quoted, trail.at(-1)].filter((one) => one !== undefined)) {
    const nearest = rendered.map((file) => findUse(name, file)).find(Boolean);
    const all = nearest ? [nearest] : templates.flatMap((file) => findUse(name, file) ?? []);
    if (all.length === 1) return all[0];
  }
  return rendered[0] === undefined ? undefined : { file: rendered[0] };
}
