// The work of ember-cli-sri: a page names the hash of each script and stylesheet of the build that it links to.
import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { dependsOn } from '../ember-cli/installed-addons.js';
import { outputPathsOf } from '../ember-cli/output-paths.js';
import { filesUnder } from '../folders.js';
import type { ProjectConfig } from '../plugin/project.js';
import { readText } from '../text-files.js';

interface Given {
  enabled?: boolean;
  runsIn?: string[];
  crossorigin?: string | false;
}

const linkingTag = /<script\b[^>]*\ssrc=["']([^"']+)["'][^>]*>|<link\b(?=[^>]*\srel=["'](?:stylesheet|modulepreload)["'])[^>]*\shref=["']([^"']+)["'][^>]*>/g;
const hasIntegrity = (tag: string) => /\sintegrity\b/.test(tag);
const isElsewhere = (url: string) => /^(\w+:|\/\/)/.test(url);

/** A tag that has an `integrity` keeps it, also an empty one. Another host's files can only be checked with CORS, which the app must ask for. */
export function addIntegrity(folder: string, { root, packages, setup: { app, page } }: ProjectConfig): void {
  const { enabled = true, runsIn = ['production', 'test'], crossorigin } = (app.options.SRI ?? {}) as Given;
  if (!enabled || !runsIn.includes(app.env) || !dependsOn(packages, root, 'ember-cli-sri')) return;
  const { prepend } = (app.options.fingerprint || {}) as { prepend?: string };
  const isOwnHost = typeof app.options.origin === 'string' && prepend?.startsWith(app.options.origin);
  const files = new Map(filesUnder(folder));

  // The bundler's tags have taken the place of the app's own.
  const sparesModules = [...readText(join(root, 'app/index.html')).matchAll(linkingTag)].some(([tag, url]) => url?.endsWith(posix.basename(outputPathsOf(app).app.js)) && hasIntegrity(tag));

  const withHash = (tag: string, url: string, host: string): string => {
    const start = [prepend, page.config.rootURL].find((prefix) => prefix && url.startsWith(prefix));
    const file = files.get(start ? posix.join('.', url.slice(start.length)) : url.startsWith('/') ? '' : posix.join(posix.dirname(host), url));

    // Testem serves its own script in the place of the build's.
    if (!file || url.endsWith('/testem.js') || hasIntegrity(tag) || (sparesModules && /="module(preload)?"/.test(tag))) return tag;
    if (isElsewhere(url) && !crossorigin && !isOwnHost) return tag;
    const cors = isElsewhere(url) && crossorigin && !/\scrossorigin\b/.test(tag) ? ` crossorigin="${crossorigin}"` : '';
    return tag.replace(/\s*\/?>$/, (end) => ` integrity="sha384-${createHash('sha384').update(readFileSync(file)).digest('base64')}"${cors}${end}`);
  };

  for (const [host, file] of [...files].filter(([name]) => name.endsWith('.html'))) {
    // Every byte of a page in another encoding must survive.
    const html = readFileSync(file, 'latin1');
    const signed = html.replace(linkingTag, (tag, script?: string, sheet?: string) => withHash(tag, script ?? sheet!, host));
    if (signed === html) continue;

    // A copy of a public file keeps its mode, so it may be read-only.
    rmSync(file);
    writeFileSync(file, signed, 'latin1');
  }
}
