// The work of webpack-subresource-integrity-embroider: index.html names the hash of each script and sheet that it links.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ProjectError } from '../../messages.js';
import { attributeOf, type Element, isElsewhere, setAttribute, urlAttributeOf } from './html.js';

function isChecked(element: Element): boolean {
  const relations = attributeOf(element, 'rel')?.split(/\s+/) ?? [];
  return element.tagName === 'script' || (element.tagName === 'link' && relations.some((one) => /^(module|modulepreload|stylesheet)$/.test(one)));
}

/** @param bases The URLs at which the page expects the build's folder. */
export function addIntegrity(elements: Element[], folder: string, bases: string[]): void {
  for (const element of elements.filter(isChecked)) {
    const url = attributeOf(element, urlAttributeOf(element));
    if (!url || url.endsWith('/ember-cli-live-reload.js')) continue;
    const base = bases.find((one) => url.startsWith(one) && (isElsewhere(one) || !isElsewhere(url)));
    const file = base === undefined && isElsewhere(url) ? undefined : join(folder, url.slice(base?.length ?? 0));
    if (file && existsSync(file)) {
      setAttribute(element, 'integrity', `sha384-${createHash('sha384').update(readFileSync(file)).digest('base64')}`);
      setAttribute(element, 'crossorigin', 'anonymous');
    } else if (file || !attributeOf(element, 'integrity')?.trim()) {
      throw new ProjectError(`index.html links ${url}, which is not in the build, so its hash is not known`, 'give its tag an `integrity`');
    }
  }
}
