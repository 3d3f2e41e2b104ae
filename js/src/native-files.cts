// CommonJS, as the launcher is, since that starts sooner.
import fs = require('node:fs');
import path = require('node:path');

/** The folder that holds js/. */
const home = process.env.BELLOWS_HOME || path.dirname(__dirname);

const platformPackage = `@ember-bellows/${process.platform}-${process.arch}`;

/** A native file lies beside js/ in a build from source, and in the package for this platform otherwise. */
function find(name: string): string {
  if (fs.existsSync(path.join(home, name))) return path.join(home, name);
  try {
    return require.resolve(`${platformPackage}/${name}`);
  } catch {
    throw new Error(`The package ${platformPackage}, which holds the native half of Bellows, is not installed\n   help: install again on this machine, with optional dependencies; on Linux it needs glibc`);
  }
}

export = { home, find };
