import { makeApp } from '../../tests/support/apps.mjs';
import { seeded } from '../../tests/support/random.mjs';

const words = ['amber', 'birch', 'cedar', 'delta', 'ember', 'fjord', 'grove', 'harbor', 'island', 'juniper', 'kelp', 'lagoon', 'meadow', 'north', 'orchard', 'prairie'];

export function templateOf(index, random, child) {
  const [first, second] = [random.pick(words), random.pick(words)];
  return `<section class="card card-${first}" data-card="${index}" ...attributes>
  <h3 class="title">{{@title}} ${first} ${second} ${index}</h3>
  <button type="button" class="more {{if this.isOpen 'open' 'closed'}}" {{on "click" this.increment}}>
    Clicked <b>{{this.count}}</b> times
  </button>
  <button type="button" aria-expanded="{{this.isOpen}}" {{on "click" this.toggle}}>Details</button>
  {{#if this.isOpen}}
    <ul class="items">
      {{#each this.items key="id" as |item position|}}
        <li class={{if item.isDone "done"}}>
          <input type="checkbox" checked={{item.isDone}} {{on "change" (fn this.finish item)}} />
          {{position}}. {{item.label}} &mdash; ${random.pick(words)}
        </li>
      {{else}}
        <li>Nothing in ${second} yet</li>
      {{/each}}
    </ul>
  {{else if this.count}}
    <p>{{this.summary}}</p>
  {{/if}}
  ${child ? `<${child} @title="${random.pick(words)}" />` : ''}
  {{yield (hash count=this.count)}}
</section>`;
}

export function classOf(index, random, isTyped, template) {
  const typed = (text) => (isTyped ? text : '');
  return `${typed(`interface Item {
  id: number;
  label: string;
  isDone: boolean;
}

export interface Card${index}Signature {
  Element: HTMLElement;
  Args: { title: string };
  Blocks: { default: [{ count: number }] };
}

`)}export default class Card${index} extends Component${typed(`<Card${index}Signature>`)} {
  @service ${typed('declare ')}tally${typed(': Tally')};
  @tracked count = 0;
  @tracked isOpen = false;
  @tracked items${typed(': Item[]')} = ${JSON.stringify(random.some(4, (_, id) => ({ id, label: random.pick(words), isDone: random.chance(0.5) })))};

  get summary()${typed(': string')} {
    return \`\${this.args.title}: \${this.items.filter((item) => item.isDone).length} of ${random.below(90) + 10} done\`;
  }

  @action
  increment()${typed(': void')} {
    this.count += 1;
    this.tally.add(${random.below(9) + 1});
  }

  toggle = () => {
    this.isOpen = !this.isOpen;
  };

  @action
  finish(finished${typed(': Item')}) {
    this.items = this.items.map((item) => (item === finished ? { ...item, isDone: !item.isDone } : item));
  }
${template ? `\n  <template>\n${template.replace(/^/gm, '    ')}\n  </template>\n` : ''}}
`;
}

const extensionOf = (index) => ['gts', 'gjs', 'gts', 'js'][index % 4];

/** The files of a seeded app of stateful components: half .gts, a quarter .gjs, and a quarter .js with .hbs. */
export function largeAppFiles({ components = 2000, routes = 50, decorate = (template) => template } = {}) {
  const random = seeded(7);
  const perRoute = components / routes;
  const files = {};
  for (let index = 0; index < components; index++) {
    const extension = extensionOf(index);
    const child = (index + 1) % perRoute !== 0 && index % 5 !== 4 ? `Card${index + 1}` : undefined;
    const template = decorate(templateOf(index, random, child), index, extension, files);
    const imports = [
      `import Component from '@glimmer/component';`,
      `import { tracked } from '@glimmer/tracking';`,
      `import { action } from '@ember/object';`,
      `import { service } from '@ember/service';`,
      extension !== 'js' && `import { fn, hash } from '@ember/helper';\nimport { on } from '@ember/modifier';`,
      extension !== 'js' && child && `import ${child} from './card${index + 1}';`,
      extension === 'gts' && `import type Tally from 'stock-ts/services/tally';`,
    ];
    files[`app/components/card${index}.${extension}`] = `${imports.filter(Boolean).join('\n')}\n\n${classOf(index, random, extension === 'gts', extension !== 'js' && template)}`;
    if (extension === 'js') files[`app/components/card${index}.hbs`] = `${template}\n`;
  }

  for (let route = 0; route < routes; route++) {
    const cards = Array.from({ length: perRoute }, (_, offset) => route * perRoute + offset).filter((index, offset) => offset === 0 || index % 5 === 0);
    files[`app/routes/page${route}.ts`] = `import Route from '@ember/routing/route';\n\nexport default class Page${route}Route extends Route {\n  model() {\n    return { title: 'Page ${route}' };\n  }\n}\n`;
    files[`app/templates/page${route}.gts`] = `${cards.map((index) => `import Card${index} from 'stock-ts/components/card${index}';`).join('\n')}

<template>
  <h2>{{@model.title}}</h2>
${cards.map((index) => `  <Card${index} @title={{@model.title}} />`).join('\n')}
</template>
`;
  }

  const names = Array.from({ length: routes }, (_, route) => `page${route}`);
  return {
    ...files,
    'app/services/tally.ts': `import Service from '@ember/service';\nimport { tracked } from '@glimmer/tracking';\n\nexport default class Tally extends Service {\n  @tracked total = 0;\n\n  add(amount: number) {\n    this.total += amount;\n  }\n}\n`,
    'app/router.ts': (text) => text.replace('// Add route declarations here', names.map((name) => `this.route('${name}');`).join('\n  ')),
    'app/templates/application.gts': `import { LinkTo } from '@ember/routing';\n\n<template>\n  <nav>\n${names.map((name) => `    <LinkTo @route="${name}">${name}</LinkTo>`).join('\n')}\n  </nav>\n  {{outlet}}\n</template>\n`,
  };
}

export function makeLargeApp(options = {}) {
  return makeApp({ files: largeAppFiles(options), root: options.root });
}
