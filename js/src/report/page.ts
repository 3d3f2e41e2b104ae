// Runs in the report's page: a treemap of chunks, packages and modules.
export interface Report {
  modules: { name: string; importer?: number; isDynamic: boolean }[];
  chunks: { name: string; bytes: number; isLazy: boolean; parts: { name: string; module?: number; package: string; weight: number }[] }[];
}

interface Item {
  name: string;
  bytes: number;
  hue: number;
  children: Item[];
  parent?: Item;
  module?: number;
  note?: string;
}

type Box = [left: number, top: number, width: number, height: number];

const report = JSON.parse(document.querySelector('#report')!.textContent!) as Report;
const [header, main, aside] = ['header', 'main', 'aside'].map((name) => document.querySelector(name)!) as [Element, Element, Element];
const size = (bytes: number) => (bytes < 1000 ? `${Math.round(bytes)} B` : `${(bytes / 1000).toFixed(1)} kB`);
const sum = (items: Item[]) => items.reduce((total, item) => total + item.bytes, 0);
const hueOf = (name: string) => [...name].reduce((hue, letter) => (hue * 31 + letter.charCodeAt(0)) % 360, 7);

function element(tag: string, text = '', ...children: Node[]): HTMLElement {
  const node = Object.assign(document.createElement(tag), { textContent: text });
  node.append(...children);
  return node;
}

function group(name: string, children: Item[], note?: string): Item {
  const item: Item = { name, bytes: sum(children), hue: hueOf(name), note, children: children.filter((child) => child.bytes > 0).toSorted((a, b) => b.bytes - a.bytes) };
  for (const child of children) child.parent = item;
  return item;
}

// A module's size is known before minifying, so each gets its share of the chunk.
const everything = group('All JavaScript', report.chunks.map(({ name, bytes, isLazy, parts }) => {
  const scale = bytes / (parts.reduce((total, part) => total + part.weight, 0) || 1);
  const packages = [...new Set(parts.map((part) => part.package))].map((owner) =>
    group(owner, parts.filter((part) => part.package === owner).map((part) => ({ name: part.name, module: part.module, bytes: part.weight * scale, hue: hueOf(owner), children: [] }))));
  return group(name, packages, isLazy ? 'This chunk loads on demand.' : undefined);
}));

/** Fills rows along the shorter side, each for as long as its boxes get squarer. */
function layOut(items: Item[], [left, top, width, height]: Box): [Item, Box][] {
  const placed: [Item, Box][] = [];
  const scale = (width * height) / sum(items);
  for (let start = 0; start < items.length && width > 1 && height > 1; ) {
    const side = Math.min(width, height);
    const skew = (row: Item[]) => Math.max(...[row[0]!, row.at(-1)!].map((item) => (sum(row) * scale) ** 2 / (side ** 2 * item.bytes * scale)).flatMap((ratio) => [ratio, 1 / ratio]));
    let end = start + 1;
    while (end < items.length && skew(items.slice(start, end + 1)) <= skew(items.slice(start, end))) end++;
    const thickness = (sum(items.slice(start, end)) * scale) / side;
    let offset = 0;
    for (const item of items.slice(start, end)) {
      const length = (item.bytes * scale) / thickness;
      placed.push([item, width > height ? [left, top + offset, thickness, length] : [left + offset, top, length, thickness]]);
      offset += length;
    }
    if (width > height) [left, width] = [left + thickness, width - thickness];
    else [top, height] = [top + thickness, height - thickness];
    start = end;
  }
  return placed;
}

function draw(items: Item[], area: Box, depth: number): void {
  for (const [item, [left, top, width, height]] of layOut(items, area)) {
    const label = item.children.length > 0 ? item.name : item.name.split('/').slice(-2).join('/');
    const box = element('button', width > 40 && height > 14 ? `${label} ${size(item.bytes)}` : '');
    box.title = `${item.name}, ${size(item.bytes)}`;
    box.style.cssText = `left:${left}px;top:${top}px;width:${width}px;height:${height}px;background:hsl(${item.hue} 45% ${72 + depth * 7}%);${width < 12 || height < 6 ? 'padding:0' : ''}`;
    box.addEventListener('click', () => (item.children.length > 0 ? show(item) : explain(item)));
    main.append(box);
    if (width > 30 && height > 36) draw(item.children, [left + 3, top + 19, width - 6, height - 22], depth + 1);
  }
}

function wayTo(module: number | undefined): Report['modules'] {
  const found = module === undefined ? undefined : report.modules[module];
  return found ? [...wayTo(found.importer), found] : [];
}

function explain(item: Item): void {
  const modulesOf = (one: Item): Item[] => (one.children.length > 0 ? one.children.flatMap(modulesOf) : [one]);
  const [way = []] = item === everything ? [] : modulesOf(item).map((module) => wayTo(module.module)).filter((steps) => steps.length > 0).toSorted((a, b) => a.length - b.length);
  const steps = way.map(({ name, isDynamic }, index) => element('li', `${index === 0 ? 'The entry ' : isDynamic ? 'loads on demand ' : 'imports '}${name}`));
  const why = steps.length > 0 ? [element('h2', 'Why it is here'), element('ol', '', ...steps)] : [element('p', 'Choose a box to see why it is in the build.')];
  aside.replaceChildren(element('h2', item.name), element('p', `${size(item.bytes)}, ${((item.bytes / everything.bytes) * 100).toFixed(1)}% of all. ${item.note ?? ''}`), ...why);
}

let shown = everything;

function show(item: Item): void {
  shown = item;
  header.replaceChildren();
  for (let step: Item | undefined = item; step; step = step.parent) {
    const [link, target] = [element('button', step.name), step];
    link.addEventListener('click', () => show(target));
    header.prepend(link);
  }
  main.replaceChildren();
  draw(item.children, [0, 0, main.clientWidth, main.clientHeight], 0);
  explain(item);
}

addEventListener('resize', () => show(shown));
show(everything);
