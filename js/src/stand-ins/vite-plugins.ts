// What a project's vite.config gets from @embroider/vite and @rollup/plugin-babel under the bellows command.
import type { Plugin } from 'vite';

export const extensions = ['.mjs', '.gjs', '.js', '.mts', '.gts', '.ts', '.hbs', '.hbs.js', '.json'];
export const defaultRolldownSharedPlugins: string[] = [];

const placeholder = (): Plugin => ({ name: 'bellows:embroider-placeholder' });
const placeholders = (): Plugin[] => [placeholder()];

/** Each stands for a part of `classicEmberSupport()`, without which Embroider runs no v1 addon. */
const classic = (): Plugin => ({ ...placeholder(), api: { isClassic: true } });
const classicParts = (): Plugin[] => [classic()];

export function babel(options: object = {}): Plugin {
  return { name: 'bellows:babel-placeholder', api: options };
}

export function buildOnce(): void {}

export default babel;
export {
  placeholder as assets,
  classic as compatPrebuild,
  placeholder as configTargets,
  classic as contentFor,
  placeholder as esBuildResolver,
  placeholder as hbs,
  placeholder as resolver,
  placeholder as scripts,
  placeholder as templateTag,
  placeholder as warnRootUrl,
  classicParts as classicEmberSupport,
  placeholders as ember,
};

export function optimizeDeps(): object {
  return {};
}
