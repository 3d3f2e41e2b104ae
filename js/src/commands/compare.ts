// Builds a project with its official tools and with Bellows, and lists what differs.
import { constants } from 'node:os';
import type { CompareOptions } from '../compare/options.js';
import { ProjectError } from '../messages.js';

async function loadComparison() {
  try {
    return await import('../compare/comparison.js');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new ProjectError(
      'Comparing needs packages that this installation lacks, as the .NET tool does',
      'install the npm package ember-bellows, and run  npx bellows compare',
    );
  }
}

export async function compare(options: CompareOptions): Promise<void> {
  // Only an exit stops the build and the browser, and removes the temporary folders.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }

  const { runComparison } = await loadComparison();
  const { reportText } = await import('../compare/report.js');
  const report = await runComparison(process.cwd(), options);
  console.log(options.format === 'json' ? JSON.stringify(report, null, 2) : reportText(report));
  if (!report.same) process.exitCode = 1;
}
