// After a sheet has failed, Tailwind's plugin answers with the last good version of it until the sheet is saved again.
// It keeps a compiler for each id, so another id gets a new one.
import type { Plugin } from 'vite';

type Transform = (this: unknown, code: string, id: string, ...rest: unknown[]) => unknown;

export function retryFailedTailwindSheets(plugins: readonly Plugin[]): void {
  for (const plugin of plugins.filter(({ name }) => name.startsWith('@tailwindcss/vite:generate'))) {
    const hook = plugin.transform as Transform | { handler: Transform };
    const inner = typeof hook === 'function' ? hook : hook.handler;
    const failures = new Map<string, number>();
    const handler: Transform = async function (code, id, ...rest) {
      const count = failures.get(id) ?? 0;
      const attempt = count === 0 ? id : `${id}${id.includes('?') ? '&' : '?'}attempt=${count}`;
      try {
        return await inner.call(this, code, attempt, ...rest);
      } catch (error) {
        failures.set(id, count + 1);
        throw error;
      }
    };
    if (typeof hook === 'function') plugin.transform = handler as Plugin['transform'];
    else hook.handler = handler;
  }
}
