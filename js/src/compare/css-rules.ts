// Reads a sheet as a list of rules, spelled the same whichever minifier wrote it.
import { posix } from 'node:path';
import { transform } from 'lightningcss';
import postcss, { type Container, type Declaration } from 'postcss';
import type { Output } from './output.js';

export interface Rule {
  /** One selector, after the at-rules that it is in. */
  selector: string;
  declarations: string[];
}

export function ruleText({ selector, declarations }: Rule): string {
  return declarations.length > 0 ? `${selector} { ${declarations.join('; ')} }` : selector;
}

function minify(css: string): string {
  const { code } = transform({ filename: 'sheet.css', code: Buffer.from(css), minify: true, errorRecovery: true });
  return code.toString();
}

/** A URL of the build's own becomes the file's neutral path, so `./a.png` and `/assets/a.png` can agree. */
function neutralUrls(text: string, path: string, output: Output, base: string): string {
  const resolved = text.replaceAll(/url\("?([^")]+)"?\)/g, (whole, url: string) => {
    return /^([a-z][\w+.-]*:|[/#])/i.test(url) ? whole : `url(${posix.join(base, posix.dirname(path), url)})`;
  });
  return output.neutralText(resolved);
}

/** Evens out the spellings that Lightning CSS leaves alone, and that other minifiers change. */
function spell({ prop, value, important }: Declaration): string {
  // In a flex basis, and wherever a variable may end up, `0%` and `0` are not the same.
  const keepsUnits = /^--|flex/.test(prop);
  let text = value.trim().replaceAll(/("(?:\\.|[^"\\])*"|url\([^)]*\))|[^"]+?(?="|url\(|$)/gs, (part, literal) => {
    if (literal) return part;
    const tidy = part.replaceAll(/\s*([,/])\s*/g, '$1').replaceAll(/(?<![\w-])transparent(?![\w-])/g, '#0000');
    return keepsUnits ? tidy : tidy.replaceAll(/(?<![\w.#-])0(%|px)/g, '0');
  });
  if (text === 'none' && /^(outline|border(-(top|right|bottom|left))?)$/.test(prop)) text = '0';
  return `${prop}:${text}${important ? '!important' : ''}`;
}

// Order matters within a family, as for `margin` and `margin-top`, and nowhere else in a rule.
const familyOf = (declaration: string) => /^--[^:]*|(?<=^(-\w+-)?)[a-z]+(?![a-z])/i.exec(declaration)?.[0] ?? '';
const byFamily = (one: string, other: string) => familyOf(one).localeCompare(familyOf(other));

function collect(container: Container, context: string, rules: Rule[]): void {
  for (const node of container.nodes ?? []) {
    if (node.type !== 'rule' && node.type !== 'atrule') continue;
    if (node.type === 'atrule' && node.name === 'charset') continue;

    const declarations = (node.nodes ?? []).filter((child) => child.type === 'decl').map(spell).toSorted(byFamily);
    const heads = node.type === 'rule' ? node.selectors : [`@${node.name} ${node.params}`.trim()];
    for (const head of heads) {
      const selector = context + head;

      // The descriptors of a @font-face only mean something together.
      const isWhole = node.type === 'atrule' && declarations.length > 0;
      if (declarations.length > 0 || !node.nodes) {
        rules.push({ selector, declarations: isWhole ? [declarations.join('; ')] : declarations });
      }
      collect(node, `${selector} › `, rules);
    }
  }
}

/** Neighbours that say the same may come in any order: a minifier joins them, and may sort their selectors. */
export function sortEqualNeighbours(rules: Rule[]): Rule[] {
  const runs: Rule[][] = [];
  let previous = '';
  for (const rule of rules) {
    const body = rule.declarations.join(';');
    const hasOrder = body === '' || rule.selector.startsWith('@font-face');
    if (body !== previous || hasOrder) runs.push([]);
    runs.at(-1)!.push(rule);
    previous = body;
  }
  return runs.flatMap((run) => run.toSorted((one, other) => one.selector.localeCompare(other.selector)));
}

/** `path` is the file that holds the CSS, and `base` the URL of the build's folder. */
export function readRules(css: string, path: string, output: Output, base: string): Rule[] {
  const rules: Rule[] = [];
  try {
    // The first pass can bring rules together that only a second one joins.
    collect(postcss.parse(minify(minify(css))), '', rules);
  } catch {
    // What cannot be parsed is compared as it is written.
    return css.split(/(?<=\})/).map((part) => ({ selector: output.neutralText(part.trim()), declarations: [] }));
  }

  const neutral = (text: string) => neutralUrls(text, path, output, base);
  return sortEqualNeighbours(
    rules.map((rule) => ({ selector: neutral(rule.selector), declarations: rule.declarations.map(neutral) })),
  );
}
