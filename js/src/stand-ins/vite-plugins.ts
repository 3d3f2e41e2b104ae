// What a project's vite.config gets from @embroider/vite and @rollup/plugin-babel under the bellows command.
import type { Plugin } from 'vite';

export const extensions = ['.mjs', '.gjs', '.js', '.mts', '.gts', '.ts', '.hbs', '.hbs.js', '.json'];
export const defaultRolldownSharedPlugins: string[] = [];

const placeholder = (): Plugin => ({ name: 'bellows:embroider-placeholder' });
const placeholders = (): Plugin[] => [placeholder()];

export function babel(options: object = {}): Plugin {
  return { name: 'bellows:babel-placeholder', api: options };
}

export function buildOnce(): void {}

export default babel;
export {
  placeholder as assets,
  placeholder as compatPrebuild,
  placeholder as configTargets,
  placeholder as contentFor,
  placeholder as esBuildResolver,
  placeholder as hbs,
  placeholder as resolver,
  placeholder as scripts,
  placeholder as templateTag,
  placeholder as warnRootUrl,
  placeholders as classicEmberSupport,
  placeholders as ember,
};

export function optimizeDeps(): object {
  return {};
}
