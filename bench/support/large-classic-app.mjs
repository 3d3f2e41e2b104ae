// A seeded classic app of loose components, each a .js file with a .hbs file beside it.
import { seeded } from '../../tests/support/random.mjs';
import { makeClassicApp } from '../../tests/support/team-apps.mjs';
import { classOf, templateOf } from './large-app.mjs';

const imports = `import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import { action } from '@ember/object';
import { service } from '@ember/service';
`;

const tally = `import Service from '@ember/service';
import { tracked } from '@glimmer/tracking';

export default class Tally extends Service {
  @tracked total = 0;

  add(amount) {
    this.total += amount;
  }
}
`;

const routeOf = (number) => `import Route from '@ember/routing/route';

export default class Page${number}Route extends Route {
  model() {
    return { title: 'Page ${number}' };
  }
}
`;

/** Each route shows chains of five components, each inside the one before. */
export function largeClassicAppFiles({ components = 1500, routes = 50 } = {}) {
  const random = seeded(7);
  const perRoute = components / routes;
  const pages = Array.from({ length: routes }, () => ['<h2>{{@model.title}}</h2>']);
  const files = {};
  for (let index = 0; index < components; index++) {
    const hasChild = (index + 1) % perRoute !== 0 && index % 5 !== 4;
    const template = templateOf(index, random, hasChild ? `Card${index + 1}` : undefined);
    files[`app/components/card${index}.hbs`] = `${template}\n`;
    files[`app/components/card${index}.js`] = `${imports}\n${classOf(index, random, false)}`;
    const startsChain = index % perRoute === 0 || index % 5 === 0;
    if (startsChain) pages[Math.floor(index / perRoute)].push(`<Card${index} @title={{@model.title}} />`);
  }
  for (const [number, lines] of pages.entries()) {
    files[`app/routes/page${number}.js`] = routeOf(number);
    files[`app/templates/page${number}.hbs`] = `${lines.join('\n')}\n`;
  }

  const names = pages.map((_lines, number) => `page${number}`);
  const map = names.map((name) => `  this.route('${name}');\n`).join('');
  const links = names.map((name) => `  <LinkTo @route="${name}">${name}</LinkTo>\n`).join('');
  return {
    ...files,
    'app/services/tally.js': tally,
    'app/router.js': (text) => text.replace('Router.map(function () {', `$&\n${map}`),
    'app/templates/application.hbs': `<nav>\n${links}</nav>\n{{outlet}}\n`,
  };
}

export function makeLargeClassicApp(root) {
  return makeClassicApp(root, largeClassicAppFiles());
}
