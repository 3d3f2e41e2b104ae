// What `--report` shows of a classic build.
import { statSync } from 'node:fs';
import type { Session } from '../../engines/session.js';
import { filesUnder } from '../../folders.js';
import type { Report } from '../../report/page.js';

/** The AMD loader has every module of a bundle, whether or not anything imports it, so no module has an importer. */
export function describeBundles(session: Session | undefined, folder: string): Report {
  const scripts = filesUnder(folder).filter(([name]) => name.endsWith('.js'));
  const chunks = scripts.flatMap(([name, path]) => {
    const describe = session?.bundles.get(name) ?? session?.bundles.get(name.replace(/-[^-/]+\.js$/, '.js'));
    const parts = describe?.().map(({ size, ...part }) => ({ ...part, weight: size }));
    return parts ? [{ name, bytes: statSync(path).size, isLazy: false, parts }] : [];
  });
  return { modules: [], chunks };
}
