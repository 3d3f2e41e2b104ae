import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { corpus, filesUnder } from './paths.mjs';
import { seeded } from './random.mjs';

const shared = ['"', "'", '(', ')', '[', ']', '{', '}', '/', '\\', '=', '.', '@', '#', ' ', '\n', '\r\n', 'é', '😀', '\u2028'];
const words = (text) => [...shared, ...text.split(' ').map((word) => word.replaceAll('_', ' '))];
const inTemplates = words('< > </ /> {{ }} {{{ }}} {{# {{/ {{else}} {{else_if_a}} {{! {{!-- --}} <!-- --> ~ | _as_|a| \\{{ & &amp; <:a> this ...attributes (if_a_b) null 1 <pre> {{yield}}');
const inScripts = words('; , : ? ?. ! < > => ... ` ${ * ++ async_ await_ new_ class_ function_ let_ type_ static_ export_ default_ _as_ _in_ _of_ @dec_ /* */ // <template>a</template> this 1');
const inSheets = words('; : :: , > & * /* */ url( !important --a @media_a{ :is( :global( @import_');
const piecesFor = { '.hbs': inTemplates, '.css': inSheets };

/** Small files of the corpus, without the blueprints. */
function sourcesOf(pattern) {
  return filesUnder(`${corpus}/`, pattern)
    .map((file) => ({ extension: extname(file), text: readFileSync(file, 'utf8').replace(/^\uFEFF/, '') }))
    .filter(({ text }) => text.length > 40 && text.length < 4000 && !text.includes('<%'));
}

/** Damaged copies of the corpus's files, by name: each has a token or two dropped, doubled, swapped or added. */
export function mutants(pattern, seed, count) {
  const [random, sources] = [seeded(seed), sourcesOf(pattern)];
  return Object.fromEntries(Array.from({ length: count }, (_, index) => {
    const { extension, text } = random.pick(sources);
    const tokens = text.match(/[\w-]+|\s+|[^]/gu);
    for (let left = 1 + random.below(2); left > 0; left--) {
      const at = random.below(tokens.length);
      const piece = () => random.pick(piecesFor[extension] ?? (extension.startsWith('.g') && random.chance(0.3) ? inTemplates : inScripts));
      random.pick([
        () => tokens.splice(at, 1 + random.below(3)),
        () => tokens.splice(at, 0, ...tokens.slice(at, at + 1 + random.below(8))),
        () => tokens.splice(at, 1, random.pick(tokens)),
        () => tokens.splice(at, 1, piece()),
        () => tokens.splice(at, 0, piece()),
      ])();
    }
    return [`m${index}${extension}`, tokens.join('')];
  }));
}
