// A stylesheet that a module of a classic app imports. Vite compiles it, and it joins the scoped styles.
import { realpathSync } from 'node:fs';
import { messageOf, ProjectError } from '../../messages.js';
import { call } from '../../protocol/call.js';
import { importVite } from '../../vite-package.js';
import type { File } from '../broccoli/tree.js';
import type { Session } from '../session.js';

export const isSheet = (path: string): boolean => /\.(css|scss|sass|less)$/.test(path);

/** Gives the CSS, and the script whose default export has its local names. */
export async function compileImportedSheet(path: string, file: File, givesValue: boolean, session: Session): Promise<{ css: string; script: string }> {
  const { root, options } = session.project;
  const { plain, mode, pattern } = options.cssModules ?? {};
  const real = file.path ? realpathSync(file.path) : `${root}/${path}`;
  const generateScopedName = pattern ? (local: string) => call('nameLocalClass', { pattern, local, file: real }).name : undefined;
  const vite = await importVite(root);
  try {
    const css = { modules: { scopeBehaviour: mode, generateScopedName } };
    const config = await vite.resolveConfig({ root, configFile: false, logLevel: 'silent', css }, 'build');

    // Vite knows a module by its name.
    const name = plain && givesValue ? real.replace(/(\.module)?\.(\w+)$/, '.module.$2') : real;
    const { code, modules = {} } = await vite.preprocessCSS(file.text, name, config);
    const members = Object.entries(modules).filter(([key]) => /^[A-Za-z_$][\w$]*$/.test(key) && key !== 'default');
    const named = members.map(([key, value], index) => `const _${index} = ${JSON.stringify(value)}; export { _${index} as ${key} };`);
    return { css: code, script: [`export default ${JSON.stringify(modules)};`, ...named].join('\n') };
  } catch (error) {
    throw new ProjectError(`${session.show(real)}: ${messageOf(error)}`);
  }
}
