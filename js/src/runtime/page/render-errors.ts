// Tells the errors that stop an app from rendering from all others.
import type { RenderError } from './messages.js';

export type Thrown = Omit<RenderError, 'type' | 'firstBuild'>;

export interface ErrorListener {
  /** Ember cannot render again after a render has thrown, and any other error may have left the app half done. */
  noteThrown(): void;
  report(error: Thrown): void;
}

/** Glimmer logs this, with what it was rendering, just before the error goes on its way. */
const glimmerLog = /^\s*Error occurred:\s*(?:- While rendering:)?/;

/** Modifiers and the hooks of classic components run as a render is committed, where Glimmer logs nothing. */
const renderFrame = /\b(inTransaction|_?renderRoots\w*|Transaction\w*\.commit|installModifiers?|updateModifiers?)\b/;

/** Set from Glimmer's log until its error turns up. */
let trail: string[] | undefined;

export function describeThrown(error: unknown): Thrown {
  const stack = String((error as Error | undefined)?.stack ?? '');
  const isFromRendering = trail !== undefined || renderFrame.test(stack);
  const thrown = { message: String(error), stack, trail: trail ?? [], isFromRendering };
  trail = undefined;
  return thrown;
}

function watchConsole(listener: ErrorListener): void {
  const log = console.error;
  console.error = (...given: unknown[]) => {
    log.apply(console, given);
    const [text] = given;
    if (typeof text !== 'string' || !glimmerLog.test(text)) return;
    const lines = text.replace(glimmerLog, '').split('\n').map((line) => line.trim());
    const logged = (trail = lines.filter((line) => line !== '' && line !== 'undefined'));
    listener.noteThrown();

    // `Ember.onerror` may keep the error to itself.
    const caught = "Rendering threw an error, which the app caught. See the browser's console.";
    setTimeout(() => trail === logged && listener.report(describeThrown(caught)), 200);
  };
}

export function watchErrors(listener: ErrorListener): void {
  let isStarting = true;
  document.addEventListener('DOMContentLoaded', () => setTimeout(() => (isStarting = false)));
  watchConsole(listener);

  addEventListener('error', ({ error }) => {
    // The browser's own notices, such as that of a resize loop, have no error.
    if (!error) return;
    listener.noteThrown();
    const thrown = describeThrown(error);
    if (thrown.isFromRendering || isStarting) listener.report(thrown);
  });

  // Ember renders in a promise, unless an event has started its run loop.
  addEventListener('unhandledrejection', ({ reason }) => {
    const thrown = describeThrown(reason);
    if (!thrown.isFromRendering) return;
    listener.noteThrown();
    listener.report(thrown);
  });
}
