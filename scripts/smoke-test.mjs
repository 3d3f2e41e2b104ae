// Installs the tarballs in artifacts/packages into a new app, and lints and builds it. It runs on every platform.
import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const tarballs = readdirSync('artifacts/packages').filter((name) => name.endsWith('.tgz')).map((name) => `"${resolve('artifacts/packages', name)}"`);
const folder = mkdtempSync(join(tmpdir(), 'bellows-smoke-'));
execSync(`"${resolve('artifacts/bin/bellows')}" new shop --typescript`, { cwd: folder, stdio: 'inherit' });
for (const command of [`npm install --save-dev --no-audit --no-fund ${tarballs.join(' ')}`, 'npx bellows generate route cart', 'npx bellows lint .', 'npx bellows build']) {
  execSync(command, { cwd: join(folder, 'shop'), stdio: 'inherit' });
}
rmSync(folder, { recursive: true });
