// Runs first in each page of a served classic app, and keeps the page on the latest build.
import { hasLoader } from './loader.js';
import { ownPath, type PageMessage, type Patch, type ServerMessage, type Update } from './messages.js';
import { installModuleHooks } from './module-hooks.js';
import { closeOverlay, showOverlay } from './overlay.js';
import { explainLastReload, NeedsReload, reload } from './reload.js';
import { settings } from './settings.js';
import { swapStylesheet } from './stylesheets.js';
import { swapModules } from './swap.js';

let { build } = settings;
let socket: WebSocket;
let queue = Promise.resolve();
let hasThrown = false;
let isLeaving = false;

function leave(reason: string): void {
  isLeaving = true;
  reload(reason);
}

function giveUp(reason: string): void {
  if (isLeaving) return;
  const message: PageMessage = { type: 'reloading', reason };
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
  leave(reason);
}

/** A script and not `eval`, which a content security policy may forbid. */
function loadPatch(url: string): Promise<Patch> {
  const script = Object.assign(document.createElement('script'), { src: location.origin + url });
  const loaded = new Promise<Patch>((resolve, reject) => {
    script.addEventListener('load', () => resolve(script as unknown as Patch));
    script.addEventListener('error', () => reject(new NeedsReload('the edit did not load')));
  });
  document.head.append(script);
  return loaded.finally(() => script.remove());
}

async function update(next: Update): Promise<void> {
  // Ember cannot render again after a render has thrown.
  if (next.patchUrl && hasThrown) throw new NeedsReload('the page had thrown an error');

  // The user may have turned a reload down.
  if (isLeaving) return reload('the page is behind');

  // Styles come first, so that new markup is never shown without them.
  const sheets = next.stylesheets.map((path) => swapStylesheet(path, next.build));
  const [patch] = await Promise.all([next.patchUrl ? loadPatch(next.patchUrl) : undefined, ...sheets]);
  if (patch) swapModules(patch, giveUp);
  if (patch && hasThrown) throw new NeedsReload('the edit threw an error');
  build = next.build;
  closeOverlay();
}

async function receive(message: ServerMessage): Promise<void> {
  try {
    if (message.type === 'failure') showOverlay(message.text);
    else if (message.type === 'reload') leave(message.reason);
    else await update(message);
  } catch (error) {
    giveUp(error instanceof NeedsReload ? error.message : `the edit threw an error (${String(error).split('\n')[0]})`);
  }
}

/** The server brings a page that is behind up to date, also after a restart. */
function connect(): void {
  const query = new URLSearchParams({ kind: settings.kind, build });
  socket = new WebSocket(`${location.origin.replace(/^http/, 'ws')}${ownPath}/socket?${query}`);
  socket.addEventListener('message', ({ data }) => {
    queue = queue.then(() => receive(JSON.parse(data as string) as ServerMessage));
  });
  socket.addEventListener('close', () => void queue.then(() => setTimeout(connect, 300)));
}

/** A script's load event comes before the next script runs, so the hooks are in place for the app's modules. */
function hookLoader(): void {
  if (!hasLoader()) return;
  document.removeEventListener('load', hookLoader, true);
  installModuleHooks();
}

explainLastReload();
addEventListener('error', (event) => {
  // The browser's own notices, such as that of a resize loop, have no error.
  if (event.error) hasThrown = true;
});
if (settings.kind === 'app') document.addEventListener('load', hookLoader, true);

// Any earlier, and a bundle that is still loading could undo a patch.
document.addEventListener('DOMContentLoaded', connect);
