// A small app that is edited at random. It knows what its page must show.
import { dirname, relative } from 'node:path';

const capitalize = (name) => name[0].toUpperCase() + name.slice(1);

function pathOf({ name, isNested }) {
  return `app/components/${name}${isNested ? '/index' : ''}`;
}

function markupOf(part, child) {
  const inner = child ? `<${capitalize(child.name)} />` : '';
  const mistake = part.fault === 'markup' ? '{{#if}}' : '';
  return `<p>[${part.name}:${part.version}:{{this.label}}]</p>${inner}${mistake}`;
}

function classOf(part, appName, imports, template) {
  const label = part.fault === 'throws' ? "throw new Error('planted');" : 'return word;';
  return `import Component from '@glimmer/component';
import { word } from '${appName}/utils/word';
${imports}
export default class extends Component {
  get label() {
    ${label}
  }
  ${template}${part.fault === 'script' ? '(' : ''}
}
`;
}

const lineOfThrow = 6;

export class RandomProject {
  /** @param kind Its `appName`, and `buildsUnused`: whether a component that nothing uses is built. */
  constructor(random, kind) {
    this.random = random;
    this.kind = kind;
    this.count = 0;
    this.word = this.route = this.page = this.color = 0;
    this.parts = [0, 1, 2, 3].map((index) => ({
      name: `part${index}`,
      version: 0,
      isStrict: index === 0 || index === 3,
      isUsed: true,
    }));
  }

  /** The page has the first two parts, and each of those has one more. */
  childOf(part) {
    const child = this.parts[this.parts.indexOf(part) + 2];
    return child?.isUsed ? child : undefined;
  }

  get rendered() {
    const outer = this.parts.slice(0, 2).filter((part) => part.isUsed);
    return outer.flatMap((part) => [part, this.childOf(part) ?? []].flat());
  }

  filesOf(part) {
    const [path, child] = [pathOf(part), this.childOf(part)];
    const markup = markupOf(part, child);
    if (!part.isStrict) return { [`${path}.js`]: classOf(part, this.kind.appName, '', ''), [`${path}.hbs`]: markup };
    const from = child && `./${relative(dirname(path), `app/components/${child.name}`)}`;
    const imports = child ? `import ${capitalize(child.name)} from '${from}';` : '';
    return { [`${path}.gjs`]: classOf(part, this.kind.appName, imports, `<template>${markup}</template>`) };
  }

  get files() {
    const tags = this.parts.slice(0, 2).filter((part) => part.isUsed).map(({ name }) => `<${capitalize(name)} />`);
    return Object.assign(
      {
        'app/utils/word.js': `export const word = 'word${this.word}';\n`,
        'app/routes/application.js': `import Route from '@ember/routing/route';
export default class extends Route { model() { return 'model${this.route}'; } }\n`,
        'app/templates/application.hbs': `<main>[page${this.page}:{{@model}}]${tags.join('')}</main>\n`,
        'app/styles/app.css': `main { order: ${this.color}; }\n`,
      },
      ...this.parts.map((part) => this.filesOf(part)),
    );
  }

  /** Either the text and the style, or the places of which the overlay must name one. */
  get expected() {
    const built = this.kind.buildsUnused ? this.parts : this.rendered;
    const broken = built.filter(({ fault }) => fault === 'markup' || fault === 'script');
    if (broken.length > 0) return { places: broken.map((part) => `${pathOf(part).slice('app'.length)}.`) };
    const thrower = this.rendered.find(({ fault }) => fault === 'throws');
    if (thrower) return { places: [`${pathOf(thrower)}.${thrower.isStrict ? 'gjs' : 'js'}:${lineOfThrow}:`] };
    const parts = this.rendered.map(({ name, version }) => `[${name}:${version}:word${this.word}]`);
    return { text: `[page${this.page}:model${this.route}]${parts.join('')}`, order: String(this.color) };
  }

  /** Makes one change, and says which. */
  change() {
    const { pick, chance } = this.random;
    const faulty = this.parts.filter(({ fault }) => fault);
    const part = faulty.length > 0 && chance(0.5) ? pick(faulty) : pick(this.parts);
    const next = ++this.count;
    const changes = {
      edit: () => (part.version = next),
      word: () => (this.word = next),
      page: () => (this.page = next),
      route: () => (this.route = next),
      color: () => (this.color = next),
      rename: () => (part.name = `part${next + this.parts.length}`),
      move: () => (part.isNested = !part.isNested),
      use: () => (part.isUsed = !part.isUsed),
      fault: () => (part.fault = pick(['markup', 'script', 'throws', 'throws'])),
      mend: () => (part.fault = undefined),
    };
    const name = part.fault && chance(0.7) ? 'mend' : pick([...Object.keys(changes), 'edit', 'edit', 'fault']);
    const description = `${name} ${part.name}`;
    changes[name]();
    return description;
  }
}
