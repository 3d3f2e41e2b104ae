// The lock files name no registry, so npm would download each package's whole history just to find its tarball.
// This writes the usual addresses into a copy: add-tarball-urls.mjs LOCK_FILE REGISTRY
import { readFileSync, writeFileSync } from 'node:fs';

const [file, registry] = process.argv.slice(2);
const lock = JSON.parse(readFileSync(file, 'utf8'));
for (const [path, entry] of Object.entries(lock.packages)) {
  const name = entry.name ?? path.split('node_modules/').at(-1);
  if (entry.integrity) entry.resolved ??= `${registry.replace(/\/$/, '')}/${name}/-/${name.split('/').at(-1)}-${entry.version}.tgz`;
}
writeFileSync(file, JSON.stringify(lock));
