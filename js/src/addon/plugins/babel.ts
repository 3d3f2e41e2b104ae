// What a Rollup config gets from @rollup/plugin-babel. `compile.ts` takes its place once its config has been read.
import type { Plugin } from 'rolldown';
import { withWork } from '../native-work.js';

export const babelName = 'bellows:babel';

export function babel(options: object = {}): Plugin {
  return withWork({ name: babelName, api: options }, { choices: {} });
}

export default babel;
