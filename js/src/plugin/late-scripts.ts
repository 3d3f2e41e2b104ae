// In a classic build Ember comes before the addons' vendor scripts. Here it is in the bundle, so scripts that use it wait for that.
import type * as Vite from 'vite';

const usesEmber = /(?<![\w$.'"`/-])Ember\s*[.[)]|[:=]\s*Ember\s*[;,]|\brequire(?:Module|js)?(?:\.has)?\(\s*['"](?:@ember\/|@glimmer\/|ember['"])/;
const queue = 'window._bellowsLateScripts';

export const runLateScripts = `for (const script of ${queue}?.splice(0) ?? []) script.call(window);\n`;

export function afterEmber(code: string, vite: typeof Vite): string {
  if (!usesEmber.test(code)) return code;
  const { program } = vite.parseSync('vendor.js', code, { sourceType: 'script' });
  const declared = program.body.flatMap((node) => (node.type === 'VariableDeclaration' && node.kind === 'var' ? node.declarations.map(({ id }) => id) : node.type === 'FunctionDeclaration' ? [node.id] : []));
  const globals = declared.flatMap((id) => (id?.type === 'Identifier' ? [id.name] : []));

  // What a script declares is global. The loader itself cannot wait.
  return globals.includes('define') ? code : `(${queue} = ${queue} || []).push(function () {${code}\n;Object.assign(window, { ${globals.join(', ')} });\n});`;
}
