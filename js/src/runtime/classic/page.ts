// Runs first in each page of a served classic app, and keeps the page on the latest build.
import { takeEmberFrom } from '../by-name/ember.js';
import { appNames } from '../by-name/layouts.js';
import { hasLoader, runUnnoticed } from '../by-name/loader.js';
import { LivePage } from '../page/live-page.js';
import type { ServerMessage } from '../page/messages.js';
import { NeedsReload } from '../page/reload.js';
import { type Definitions, ownPath, type Patch } from './messages.js';
import { installModuleHooks } from './module-hooks.js';
import { showOverlay } from './overlay.js';
import { settings } from './settings.js';
import { swapModules } from './swap.js';

let socket: WebSocket | undefined;

/** A script and not `eval`, which a content security policy may forbid. */
function loadPatch(url: Patch): Promise<Definitions> {
  const script = Object.assign(document.createElement('script'), { src: location.origin + url });
  const loaded = new Promise<Definitions>((resolve, reject) => {
    script.addEventListener('load', () => resolve(script as unknown as Definitions));
    script.addEventListener('error', () => reject(new NeedsReload('the edit did not load')));
  });
  document.head.append(script);
  return loaded.finally(() => script.remove());
}

const page: LivePage<Patch> = new LivePage(settings.build, {
  send(message) {
    if (socket?.readyState !== WebSocket.OPEN) return false;
    socket.send(JSON.stringify(message));
    return true;
  },
  showOverlay,
  applyPatch: async (url) => swapModules(await loadPatch(url), page.giveUp),
});

/** The server brings a page that is behind up to date, also after a restart. */
function connect(): void {
  const query = new URLSearchParams({ kind: settings.kind, build: page.build });
  let busy = Promise.resolve();
  socket = new WebSocket(`${location.origin.replace(/^http/, 'ws')}${ownPath}/socket?${query}`);
  socket.addEventListener('message', ({ data }) => (busy = page.receive(JSON.parse(data) as ServerMessage<Patch>)));
  socket.addEventListener('close', () => void busy.then(() => setTimeout(connect, 300)));
}

/** A script's load event comes before the next script runs, so the hooks are in place for the app's modules. */
function hookLoader(): void {
  if (!hasLoader()) return;
  document.removeEventListener('load', hookLoader, true);
  installModuleHooks();
}

Object.assign(appNames, settings);
takeEmberFrom(runUnnoticed);
if (settings.kind === 'app') {
  page.watchErrors();
  document.addEventListener('load', hookLoader, true);
}

// Any earlier, and a bundle that is still loading could undo a patch.
document.addEventListener('DOMContentLoaded', connect);
