// Compares two trees of elements, be they pages as written or as rendered.
import { align, type Both, mapBoth, onlyOn, sideNames } from './differences.js';

export interface TreeElement {
  tag: string;
  attributes: Record<string, string>;
  children: TreeNode[];
  /** In a rendered page, the index of its computed style. */
  style?: number;
}

export type TreeNode = TreeElement | string;

export interface TreeChange extends Both<string | null> {
  isText: boolean;
  what: string;
}

/** Is told of each pair of elements that stand for each other, and of their parents. */
export type PairVisitor = (path: string, pair: Both<TreeElement>, parents?: Both<TreeElement>) => void;

export function startTag({ tag, attributes }: TreeElement): string {
  const written = Object.keys(attributes).toSorted().map((name) => ` ${name}=${JSON.stringify(attributes[name])}`);
  return `<${tag}${written.join('')}>`;
}

function textOf(node: TreeNode): string {
  return typeof node === 'string' ? node : node.children.map(textOf).join(' ');
}

function describe(node: TreeNode): string {
  return typeof node === 'string' ? node : startTag(node) + textOf(node).trim().slice(0, 80);
}

/** Such as `li.item:nth-of-type(2)`. */
function stepTo(element: TreeElement, parent: TreeElement): string {
  const { id, class: classes } = element.attributes;
  if (id && !id.includes('[id]')) return `${element.tag}#${id}`;

  const firstClass = classes?.trim().split(/\s+/)[0];
  const alike = parent.children.filter((child) => typeof child !== 'string' && child.tag === element.tag);
  const position = alike.length > 1 ? `:nth-of-type(${alike.indexOf(element) + 1})` : '';
  return `${element.tag}${firstClass ? `.${firstClass}` : ''}${position}`;
}

/** Pairs what is the same, then what is left by its tag. A node without a partner comes alone. */
function pairChildren(parents: Both<TreeElement>): Partial<Both<TreeNode>>[] {
  const byTag = (node: TreeNode) => (typeof node === 'string' ? '' : node.tag);
  const zip = (lists: Both<TreeNode[]>) => lists.official.map((_node, index) => mapBoth(lists, (list) => list[index]!));
  return align(mapBoth(parents, ({ children }) => children), describe).flatMap((stretch) => {
    if (stretch.isEqual) return zip(stretch);
    return align(stretch, byTag).flatMap((rest): Partial<Both<TreeNode>>[] => {
      return rest.isEqual ? zip(rest) : sideNames.flatMap((side) => rest[side].map((node) => ({ [side]: node })));
    });
  });
}

export function compareTrees(roots: Both<TreeElement>, visitPair?: PairVisitor): TreeChange[] {
  const changes: TreeChange[] = [];

  function visit(path: string, pair: Both<TreeElement>, parents?: Both<TreeElement>): void {
    visitPair?.(path, pair, parents);
    for (const name of Object.keys({ ...pair.official.attributes, ...pair.bellows.attributes })) {
      const values = mapBoth(pair, ({ attributes }) => (Object.hasOwn(attributes, name) ? attributes[name]! : null));
      if (values.official !== values.bellows) changes.push({ isText: false, what: `${path} [${name}]`, ...values });
    }

    for (const { official, bellows } of pairChildren(pair)) {
      if (official === undefined || bellows === undefined) {
        const node = (official ?? bellows)!;
        const values = onlyOn(official === undefined ? 'bellows' : 'official', describe(node));
        changes.push({ isText: typeof node === 'string', what: path, ...values });
      } else if (typeof official === 'object' && typeof bellows === 'object') {
        const step = stepTo(official, pair.official);
        visit(parents ? `${path} > ${step}` : step, { official, bellows }, pair);
      } else if (official !== bellows) {
        changes.push({ isText: true, what: path, official: describe(official), bellows: describe(bellows) });
      }
    }
  }

  visit(roots.official.tag, roots);
  return changes;
}
