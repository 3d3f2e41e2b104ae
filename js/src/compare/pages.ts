// Reads an HTML file as a tree that has no hashes, ids or chunk boundaries.
import { createHash } from 'node:crypto';
import { type DefaultTreeAdapterTypes as Html, parse } from 'parse5';
import { readRules, ruleText } from './css-rules.js';
import { withoutIds } from './ids.js';
import { collapseChunks, jsonLines } from './json.js';
import { decodePath, type Output } from './output.js';
import { startTag, type TreeElement, type TreeNode } from './tree.js';

export interface Page {
  tree: TreeElement;
  /** The CSS chunks that it links, in order. */
  chunkSheets: string[];
  /** The files whose integrity it gives wrongly. */
  wrongIntegrity: string[];
}

/** What opening a build in a browser needs to know. */
export interface Site {
  rootUrl: string;
  usesHashLocation: boolean;
  /** The URLs, maybe on a CDN, at which the page expects the build's folder. */
  bases: string[];
}

const isElement = (node: Html.Node): node is Html.Element => 'tagName' in node;
const attributesOf = ({ attrs }: Html.Element) => Object.fromEntries(attrs.map(({ name, value }) => [name, value]));
const childrenOf = (node: Html.Element) => ('content' in node ? (node as Html.Template).content : node).childNodes;

function elementsIn(nodes: Html.ChildNode[]): Html.Element[] {
  return nodes.filter(isElement).flatMap((element) => [element, ...elementsIn(element.childNodes)]);
}

/** As in a browser, only the strongest algorithm counts. */
function matchesIntegrity(integrity: string, bytes: Buffer): boolean {
  const given = integrity.split(/\s+/).map((entry) => entry.replace(/\?.*/, ''));
  const strongest = ['sha512', 'sha384', 'sha256'].find((name) => given.some((entry) => entry.startsWith(`${name}-`)));
  return !!strongest && given.includes(`${strongest}-${createHash(strongest).update(bytes).digest('base64')}`);
}

/** Ember keeps its config, and the list of lazy bundles, as encoded JSON in a `<meta>`. */
function metaLines(content: string | undefined, output: Output): string[] | undefined {
  return content?.startsWith('%7B') ? jsonLines(decodePath(content), output) : undefined;
}

export function readPage(path: string, output: Output, base: string): Page {
  const chunkSheets: string[] = [];
  const wrongIntegrity: string[] = [];
  const neutral = (text: string) => withoutIds(output.neutralText(text));

  function readContent(element: Html.Element): TreeNode[] {
    const nodes: TreeNode[] = [];
    for (const child of childrenOf(element)) {
      if (isElement(child)) {
        nodes.push(...readElement(child));
      } else if ('value' in child) {
        // A comment does not part the text around it.
        nodes.push(typeof nodes.at(-1) === 'string' ? `${nodes.pop() as string}${child.value}` : child.value);
      }
    }

    const [first] = nodes;
    if (typeof first === 'string' && element.tagName === 'style') {
      return readRules(first, path, output, base).map(ruleText);
    }
    const json = typeof first === 'string' && element.tagName === 'script' && jsonLines(first, output);
    if (json) return json.map(withoutIds);

    const keepsSpace = ['pre', 'textarea'].includes(element.tagName);
    const tidy = (text: string) => neutral(keepsSpace ? text : text.replaceAll(/[ \t\r\n]+/g, ' ').trim());
    const tidied = nodes.map((node) => (typeof node === 'string' ? tidy(node) : node)).filter((node) => node !== '');
    return collapseChunks(tidied, (node) => (typeof node === 'string' ? '' : startTag(node)));
  }

  function readElement(element: Html.Element): TreeElement[] {
    const given = attributesOf(element);
    const file = output.fileAt(given['src'] ?? given['href'] ?? '', path);
    if (given['integrity']?.trim()) {
      if (file && !matchesIntegrity(given['integrity'], output.read(file))) wrongIntegrity.push(file);
      given['integrity'] = '[hash]';
    }
    if (file && output.isChunk(file)) {
      // Whether there is anything to preload depends on where the chunks were cut.
      if (/preload|prefetch/.test(given['rel'] ?? '')) return [];
      if (given['rel'] === 'stylesheet') chunkSheets.push(file);
    }

    const config = element.tagName === 'meta' ? metaLines(given['content'], output) : undefined;
    if (config) delete given['content'];
    const attributes = Object.fromEntries(Object.entries(given).map((entry) => entry.map(neutral)));
    return [{ tag: element.tagName, attributes, children: config ?? readContent(element) }];
  }

  const document = parse(output.text(path), { scriptingEnabled: false });
  const tree = readElement(document.childNodes.find(isElement)!)[0]!;

  // The doctype decides how the page is laid out.
  tree.attributes['(document mode)'] = document.mode;
  return { tree, chunkSheets, wrongIntegrity };
}

function configIn(tags: Record<string, string>[]): { rootURL?: unknown; locationType?: unknown } {
  const meta = tags.find(({ name }) => name?.endsWith('/config/environment'));
  try {
    return { ...(JSON.parse(decodePath(meta?.['content'] ?? '{}')) as object) };
  } catch {
    return {};
  }
}

export function readSite(output: Output, page = 'index.html'): Site {
  const elements = output.paths.has(page) ? elementsIn(parse(output.text(page)).childNodes) : [];
  const bases = new Set<string>();
  for (const element of elements) {
    const { src, href, rel } = attributesOf(element);
    const url = element.tagName === 'script' ? src : rel === 'stylesheet' ? href : undefined;
    const path = decodePath(url?.replace(/[?#].*/s, '') ?? '');
    const file = output.fileAt(path, page);
    if (file && /^(https?:)?\//.test(path)) bases.add(path.slice(0, -file.length));
  }

  // An app that keeps its config in a script shows its root only in the URLs of its files.
  const { rootURL, locationType } = configIn(elements.map(attributesOf));
  const candidates = [rootURL, ...bases].filter((url) => typeof url === 'string');
  const rootUrl = candidates.find((url) => /^\/(?!\/)/.test(url))?.replace(/\/?$/, '/') ?? '/';
  return { rootUrl, usesHashLocation: locationType === 'hash', bases: [...bases] };
}
