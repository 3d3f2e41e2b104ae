// Runs first in each page that the development server gives, and takes its patches.
export interface Patch {
  url: string;
  /** The modules that are run again. The page must have them. */
  changed: string[];
  removedStyles: string[];
}

export interface HotPage {
  /** The exports of every module that has run, by id. */
  modules: Map<string, unknown>;
  exportsOf(id: string): unknown;
  /** An early sheet goes after vendor.css, and any other last. */
  setStyle(id: string, css: string, isEarly: boolean): void;
  /** Set once a template reads through a cell. */
  swap?(ids: string[]): Promise<void>;
}

interface Channel {
  on(event: string, listener: (data: never) => void): void;
  send(event: string, data: object): void;
}

const modules = new Map<string, unknown>();
const styles = new Map<string, HTMLStyleElement>();
const endOfEarlyStyles = document.querySelector('link[href$="/virtual/vendor.css"]')?.nextSibling;
const page: HotPage = {
  modules,
  exportsOf(id) {
    if (!modules.has(id)) throw new ReferenceError(`it needs ${id}, which the page has not loaded`, { cause: modules });
    return modules.get(id);
  },
  setStyle(id, css, isEarly) {
    if (!styles.has(id)) {
      styles.set(id, document.head.appendChild(document.createElement('style')));
      if (isEarly) endOfEarlyStyles?.before(styles.get(id)!);
    }
    styles.get(id)!.textContent = css;
  },
};
Object.assign(globalThis, { __bellows__: page });

const reasonKey = 'bellows:reload-reason';
if (sessionStorage.getItem(reasonKey)) console.info(`[bellows] Reloaded, because ${sessionStorage.getItem(reasonKey)}.`);
sessionStorage.removeItem(reasonKey);

function reload(reason: string): void {
  sessionStorage.setItem(reasonKey, reason);
  location.reload();
}

function closeOverlay(): void {
  for (const overlay of document.querySelectorAll('vite-error-overlay')) overlay.remove();
}

export function connect(channel: Channel, isTests: boolean): void {
  let queue = Promise.resolve();

  // Ember cannot render again after a render has thrown.
  let hasFailed = false;
  const noteFailure = () => (hasFailed = true);
  addEventListener('error', noteFailure);
  const giveUp = (reason: string) => {
    channel.send('bellows:reloading', { reason });
    reload(reason);
  };

  async function apply({ url, changed, removedStyles }: Patch): Promise<void> {
    if (hasFailed) return giveUp('the page had thrown an error');
    if (!changed.every((id) => modules.has(id))) return giveUp('the edited module belongs to code that loads on demand');
    closeOverlay();
    try {
      await import(url);
    } catch (error) {
      if ((error as Error).cause === modules) return giveUp((error as Error).message);
      return void (noteFailure(), console.error(error));
    }
    for (const id of removedStyles) {
      styles.get(id)?.remove();
      styles.delete(id);
    }
    addEventListener('unhandledrejection', noteFailure);

    // A failed render never settles.
    await Promise.race([page.swap?.(changed), new Promise((done) => setTimeout(done, 2000))]).catch(noteFailure);
    removeEventListener('unhandledrejection', noteFailure);
    if (hasFailed) giveUp('rendering the edit threw an error');
  }

  if (isTests) channel.on('bellows:reload-tests', () => reload('a file changed'));
  else channel.on('bellows:patch', (patch: Patch) => void (queue = queue.then(() => apply(patch))));
  channel.on('bellows:reload', ({ reason }: { reason: string }) => reload(reason));
}
