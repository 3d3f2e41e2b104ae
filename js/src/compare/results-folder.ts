// Where builds and pictures are kept. It is always a new folder, so no file of the user's is ever replaced.
import { mkdirSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf, ProjectError } from '../messages.js';
import { checkOutput } from '../output-folder.js';

export function makeResultsFolder(outDir: string | null): string {
  if (!outDir) return mkdtempSync(join(tmpdir(), 'bellows-pictures-'));

  // Among the sources, a copy of a build would become input to the next.
  checkOutput({ root: process.cwd(), folder: join(outDir, 'compare-1'), sources: ['public'], empties: false });
  try {
    mkdirSync(outDir, { recursive: true });
    for (let number = 1; ; number++) {
      const folder = join(outDir, `compare-${number}`);
      try {
        mkdirSync(folder);
        return folder;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      }
    }
  } catch (error) {
    throw new ProjectError(`${outDir} could not be written: ${messageOf(error)}`);
  }
}
