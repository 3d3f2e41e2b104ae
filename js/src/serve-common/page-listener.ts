// What a server does with the messages of its pages.
import type { PageMessage, ServerMessage } from '../runtime/page/messages.js';
import { explainRenderError, printable, type Sources } from './render-errors.js';

/** Several pages, and each of their loads, tell of the same error. */
let lastPrinted: string | undefined;

export interface Surroundings {
  log(text: string): void;
  /** @param firstBuild The build whose bundles the page loaded. */
  sourcesOf(firstBuild: string): Sources;
}

export function listenToPage(message: PageMessage, server: Surroundings): ServerMessage<never> | undefined {
  try {
    if (message.type === 'reloading') {
      server.log(`Reloading, because ${printable(message.reason)}.`);
      return undefined;
    }
    const text = explainRenderError(message, server.sourcesOf(message.firstBuild));
    if (text === undefined) return undefined;
    if (text !== lastPrinted) console.error(text);
    lastPrinted = text;
    return { type: 'explanation', text };
  } catch (error) {
    // It was none of our pages, or a source map is broken. The browser's console has the error in any case.
    if (process.env.BELLOWS_DEBUG) console.error(error);
    return undefined;
  }
}
