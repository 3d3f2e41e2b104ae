// A classic app's stylesheets are written for their place in the output, and the server has them elsewhere.
import { posix } from 'node:path';
import { bundleNamesOf } from '../ember-cli/output-paths.js';
import type { Project } from '../plugin/project.js';

const string = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`;

// Comments and other strings are matched only to pass over them.
const tokens = new RegExp(String.raw`/\*[^]*?\*/|(\burl\(\s*|@import\s*(?=["']))(${string}|(?:[^)\\]|\\[^])*)|${string}`, 'gi');
const startOfRelative = /^["']?(?![a-z][\w+.-]*:|[/#"']|$)/i;

/** Makes a sheet's relative URLs lead where they would from its classic URL. `name` is the sheet's in a Vite app. */
export function withServedUrls(css: string, name: string, { config, vite }: Project): string {
  const [path = ''] = [...bundleNamesOf(config.setup.app)].find(([, other]) => other === name) ?? [];
  const folder = encodeURI(posix.join(vite.base, posix.dirname(path), '/'));
  return css.replace(tokens, (token, opening?: string, url = '') => (opening ? opening + url.replace(startOfRelative, (quote: string) => quote + folder) : token));
}
