// Small edits of a parsed page.
import { defaultTreeAdapter as tree, type DefaultTreeAdapterTypes as Html, html } from 'parse5';

export type Element = Html.Element;

export function elementsIn({ childNodes }: Html.ParentNode): Element[] {
  return childNodes.filter((node) => tree.isElementNode(node)).flatMap((element) => [element, ...elementsIn(element)]);
}

export const attributeOf = ({ attrs }: Element, name: string): string | undefined => attrs.find((one) => one.name === name)?.value;

/** Undefined removes the attribute. */
export function setAttribute(element: Element, name: string, value: string | undefined): void {
  const known = element.attrs.find((one) => one.name === name);
  if (value === undefined) element.attrs = element.attrs.filter((one) => one !== known);
  else if (known) known.value = value;
  else element.attrs.push({ name, value });
}

/** A new element with another's attributes, and then the given ones. */
export function copyOf({ attrs }: Element, tag: string, changes: Record<string, string | undefined>): Element {
  const copy = tree.createElement(tag, html.NS.HTML, attrs.map((one) => ({ ...one })));
  for (const [name, value] of Object.entries(changes)) setAttribute(copy, name, value);
  return copy;
}

export function insertBefore(element: Element, next: Element): void {
  tree.insertBefore(next.parentNode!, element, next);
  tree.insertTextBefore(next.parentNode!, '\n', next);
}

export function append(element: Element, parent: Element): void {
  tree.appendChild(parent, element);
  tree.insertText(parent, '\n');
}

export const remove = (element: Element): void => tree.detachNode(element);

export const isSheetLink = (element: Element): boolean => element.tagName === 'link' && Boolean(attributeOf(element, 'rel')?.includes('stylesheet'));

export const urlAttributeOf = ({ tagName }: Element): string => (tagName === 'script' ? 'src' : 'href');

export const isElsewhere = (url: string): boolean => /^([a-z]+:)?\/\//i.test(url);
