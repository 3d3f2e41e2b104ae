// Runs first in each page that Vite's server gives, and takes its patches.
import { arrangeStyles, setStyle } from './hot-styles.js';
import { LivePage } from './page/live-page.js';
import type { ServerMessage } from './page/messages.js';
import { NeedsReload } from './page/reload.js';

export interface Patch {
  url: string;
  /** The modules that are run again. The page must have them. */
  changed: string[];
  /** All that the patch runs. */
  modules: string[];
  /** All sheets that are imported, in their order, if that may have changed. */
  sheets?: string[];
  /** With the AMD loader: for each module that the page must have, a name that makes it run. */
  loaders: Record<string, string | undefined>;
  /** With the AMD loader: its names for each changed module. */
  names: Record<string, string[] | undefined>;
}

export interface Hello {
  kind: 'app' | 'tests';
  build: string;
}

/** What the modules of the bundle see. */
export interface HotPage {
  /** The exports of every module that has run, by id. */
  modules: Map<string, unknown>;
  register(id: string, exports: unknown): void;
  exportsOf(id: string): unknown;
  setStyle: typeof setStyle;
  giveUp(reason: string): void;
  /** Set once a template reads through a cell. */
  cells?: {
    update(ids: string[]): void;
    /** Updates, and carries state over. */
    swap(ids: string[]): Promise<void>;
  };
  /** Set in an app with the AMD loader. It is called before the patch runs, and gives what is to follow that. */
  prepareSwap?(patch: Patch): () => void;
}

interface Channel {
  on(event: string, listener: (data: never) => void): void;
  send(event: string, data: object): void;
}

export interface Settings extends Hello {
  hasOverlay: boolean;
}

const overlayTag = 'vite-error-overlay';
const modules = new Map<string, unknown>();

/** Vite hides a frame that is not drawn as its own are, so the frame goes with the message. */
function showOverlay(text: string | undefined): void {
  for (const overlay of document.querySelectorAll(overlayTag)) (overlay as Element & { close(): void }).close();
  const Overlay = customElements.get(overlayTag);
  if (text !== undefined && Overlay) document.body.append(new Overlay({ message: text, stack: '' }));
}

function createHotPage(giveUp: HotPage['giveUp']): HotPage {
  return {
    modules,
    setStyle,
    giveUp,
    register: (id, exports) => void modules.set(id, exports),
    exportsOf(id) {
      if (modules.has(id)) return modules.get(id);

      // A patch may load code on demand, long after it was applied.
      const reason = `an edit needs ${id}, which the page has not loaded`;
      giveUp(reason);
      throw new NeedsReload(reason);
    },
  };
}

async function applyPatch(patch: Patch, page: HotPage): Promise<void> {
  const finish = page.prepareSwap?.(patch);
  const isLoaded = patch.changed.every((id) => modules.has(id));
  if (!isLoaded) throw new NeedsReload('the edited module belongs to code that loads on demand');
  await import(patch.url);
  if (patch.sheets) arrangeStyles(patch.sheets);
  if (finish) finish();
  else await page.cells?.swap(patch.modules);
}

export function connect(channel: Channel, { kind, build, hasOverlay }: Settings): void {
  const live: LivePage<Patch> = new LivePage(build, {
    send: (message) => (channel.send('bellows:page', message), true),
    showOverlay: hasOverlay ? showOverlay : (text) => text !== undefined && console.error(text),
    applyPatch: (patch) => applyPatch(patch, page),
  });
  const page = createHotPage(live.giveUp);
  Object.assign(globalThis, { __bellows__: page });
  if (kind === 'app') live.watchErrors();

  // Vite may have shown an error of its own, which is as old as the last build, and it closes ours when it updates.
  channel.on('bellows:server', (message: ServerMessage<Patch>) => {
    void live.receive(message).then(() => message.type === 'update' && !live.hasFailure && showOverlay(undefined));
  });
  channel.on('vite:afterUpdate', () => live.showFailure());

  // By then the bundle has run, so that a patch finds its modules.
  document.addEventListener('DOMContentLoaded', () => channel.send('bellows:hello', { kind, build } satisfies Hello));
}
