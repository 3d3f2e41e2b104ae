// Times the large app without styles and with scoped styles on every component. --ours skips the official build.
import { largeAppFiles } from './support/large-app.mjs';
import { emberScopedCssConfig, makeStyledApp, peerBuildCommand } from '../tests/styles/style-app.mjs';
import { bellows } from '../tests/support/paths.mjs';
import { machine, measure, printTable } from './support/measure.mjs';
import { median } from './support/median.mjs';

const cssOf = (index) => `.card { padding: ${index % 17}px; border: 1px solid #ccc; }
.title { margin: 0 0 ${index % 7}px; font-weight: 600; }
.more.open, .more:hover { color: hsl(${index % 360} 60% 40%); }
.items > li { display: flex; gap: 4px; }
@media (max-width: 600px) { .done { opacity: 0.${index + 1}; } }
`;

/** A `.hbs` template gets a co-located sheet, the others a style element. */
function decorate(template, index, extension, files) {
  if (extension !== 'js') return `${template}\n<style scoped>\n${cssOf(index)}</style>`;
  files[`app/components/card${index}.css`] = cssOf(index);
  return template;
}

const plain = makeStyledApp({ base: 'stock-ts', files: largeAppFiles() });
const styled = makeStyledApp({ base: 'stock-ts', packages: { 'ember-scoped-css': 'ember-scoped-css' }, files: { ...largeAppFiles({ decorate }), ...emberScopedCssConfig() } });

// Taking turns spreads the machine's other load over both.
const times = [[], []];
for (let round = 0; round < 7; round++) {
  for (const [i, root] of [plain, styled].entries()) times[i].push((await measure([bellows, ['build']], root)).seconds);
}
const [without, scoped] = times.map((list) => median(list));
const rows = [
  ['Bellows, no styles', `${without.toFixed(2)} s`, ''],
  ['Bellows, scoped styles', `${scoped.toFixed(2)} s`, `${((scoped / without - 1) * 100).toFixed(0)}% more`],
];
if (!process.argv.includes('--ours')) {
  const { seconds } = await measure(peerBuildCommand(styled), styled);
  rows.push(['Official, with ember-scoped-css', `${seconds.toFixed(1)} s`, `${(seconds / scoped).toFixed(0)} times as long`]);
}
console.log(machine);
printTable(['Build', 'Time', ''], rows);
