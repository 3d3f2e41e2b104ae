// Dart's own build of Sass takes a third of the time, but only the same version is sure to give the same CSS.
import { resolveFrom } from '../project-modules.js';
import { packageOfFile } from './packages.js';

/** The main file of the project's sass-embedded, if it can stand for this `sass`. */
export function embeddedSassFor(file: string | undefined, root: string): string | undefined {
  const embedded = resolveFrom(root, 'sass-embedded');
  const isSame = !file || packageOfFile(file)?.version === packageOfFile(embedded ?? '')?.version;
  return isSame ? embedded : undefined;
}
