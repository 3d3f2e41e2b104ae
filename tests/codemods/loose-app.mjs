export const looseFiles = {
  'app/templates/application.gts': null,
  'app/templates/application.hbs': '<h1 id="ready" title={{title}}>{{title}} {{shout title}} {{today}}</h1>\n{{#each items as |item|}}\n  <Shop::PriceTag @cents={{item}} />\n{{/each}}\n{{greeting-card name=title}}\n{{#old-box label="x" as |text|}}{{text}}{{/old-box}}\n{{divider}}\n<Literal />\n',
  'app/controllers/application.js': "import Controller from '@ember/controller';\nexport default class extends Controller {\n  title = 'Shop';\n  items = [1, 2];\n}\n",
  'app/helpers/shout.js': 'export default (text) => text.toUpperCase();\n',
  'app/helpers/today.js': "export default () => 'Monday';\n",
  'app/components/divider.hbs': '<hr>\n',
  'app/components/literal.js': "export { default } from './divider';\n",
  'app/components/shop/price-tag.hbs': '<b {{on "click" (fn log.add 1)}}>{{currency}}{{@cents}}</b>\n<pre>a\n  b</pre>\n',
  'app/components/shop/price-tag.ts': "import Base from '../../base';\n\nexport default class PriceTag extends Base {\n  log = { add() {} }\n}\n",
  'app/base.js': "import Component from '@glimmer/component';\nexport default class extends Component {\n  currency = '$';\n}\n",
  'app/components/greeting-card.hbs': '<p>{{component "divider"}} {{@name}}</p>\n',
  'app/components/old-box.hbs': '{{label}} {{size}} {{yield (concat label "!")}}\n',
  'app/components/old-box.js': "import Component from '@ember/component';\nimport Sized from '../sized';\n\nexport default Component.extend(Sized, {\n  tagName: 'section',\n});\n",
  'app/sized.js': "import Mixin from '@ember/object/mixin';\nexport default Mixin.create({ size: 3 });\n",
  'tests/integration/card-test.js': `import { module, test } from 'qunit';
import { setupRenderingTest } from 'ember-qunit';
import { render } from '@ember/test-helpers';
import { hbs } from 'ember-cli-htmlbars';

module('card', function (hooks) {
  setupRenderingTest(hooks);

  test('follows its argument', async function (assert) {
    this.set('who', 'first');
    await render(hbs\`<GreetingCard @name={{who}} />\`);
    this.set('who', 'second');
    assert.dom('p').hasText('second');
  });
});
`,
};
