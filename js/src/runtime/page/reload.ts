// Reloads the page, and says why afterwards.
const reasonKey = 'bellows:reload-reason';

/** An edit cannot be swapped in. The message goes after "because". */
export class NeedsReload extends Error {
  readonly needsReload = true;
}

/** A bundle has its own copy of the class. */
export const isNeedsReload = (error: unknown): error is NeedsReload => Boolean((error as NeedsReload)?.needsReload);

export function reload(reason: string): void {
  try {
    sessionStorage.setItem(reasonKey, reason);
  } catch {
    // A sandboxed frame has no storage.
  }
  location.reload();
}

export function explainLastReload(): void {
  try {
    const reason = sessionStorage.getItem(reasonKey);
    sessionStorage.removeItem(reasonKey);
    if (reason) console.info(`[bellows] Reloaded, because ${reason}.`);
  } catch {
    // As above.
  }
}
