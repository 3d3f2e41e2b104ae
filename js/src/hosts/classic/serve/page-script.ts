// The script that the server adds to the app's pages.
import { fileURLToPath } from 'node:url';
import { importRolldown } from '../../../engines/rolldown.js';
import { ownPath, type PageSettings } from '../../../runtime/classic/messages.js';

export const pageScriptUrl = `${ownPath}/page.js`;

let bundled: Promise<string> | undefined;

/** It must run before the app's scripts, which a module would not. */
async function bundle(): Promise<string> {
  const { build } = await importRolldown();
  const input = fileURLToPath(new URL('../../../runtime/classic/page.js', import.meta.url));
  const { output } = await build({ input, write: false, output: { format: 'iife' } });
  return output[0].code;
}

export const pageScript = (): Promise<string> => (bundled ??= bundle());

export function withPageScript(html: string, settings: PageSettings): string {
  const data = JSON.stringify(settings).replace(/[^ -~]|[&'<>]/gu, (letter) => `&#${letter.codePointAt(0)};`);
  const tag = `<script src="${pageScriptUrl}" data-page='${data}'></script>`;

  // A comment may hold such a tag too.
  const places = html.matchAll(/<!--.*?-->|(<head(?:\s[^>]*)?>|(?=<script))/gis);
  const start = [...places].find((place) => place[1] !== undefined);
  const at = start ? start.index + start[0].length : html.length;
  return html.slice(0, at) + tag + html.slice(at);
}
