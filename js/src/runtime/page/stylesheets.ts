// Swaps a page's stylesheets.
import { NeedsReload } from './reload.js';

/** The old sheet stays until the new one has loaded, so that the page is never without one. */
async function replaceLink(link: HTMLLinkElement, build: string): Promise<void> {
  const url = new URL(link.href);
  url.searchParams.set('build', build);
  const next = link.cloneNode() as HTMLLinkElement;
  next.removeAttribute('integrity');
  next.href = url.href;
  await new Promise((resolve, reject) => {
    next.addEventListener('load', resolve);
    next.addEventListener('error', () => reject(new NeedsReload(`${url.pathname} did not load`)));
    link.after(next);
  });
  link.remove();
}

export async function swapStylesheet(path: string, build: string): Promise<void> {
  const all = [...document.querySelectorAll<HTMLLinkElement>('link[rel="stylesheet"][href]')];
  const links = all.filter(({ href }) => decodeURI(new URL(href).pathname).endsWith(`/${path}`));

  // Another sheet may import it, and a disabled link loads nothing.
  if (links.length === 0 || links.some((link) => link.disabled)) {
    throw new NeedsReload(`${path} changed, and the page has no active link to it`);
  }
  await Promise.all(links.map((link) => replaceLink(link, build)));
}
