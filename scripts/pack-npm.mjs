// Packs artifacts/bin as two npm packages: the JavaScript, and the native files of this platform.
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const platforms = ['linux', 'darwin', 'win32'].flatMap((os) => [`${os}-x64`, `${os}-arm64`]);
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const { version, license, engines } = manifest;

function pack(json, files) {
  const folder = mkdtempSync(join(tmpdir(), 'bellows-pack-'));
  for (const [target, source] of Object.entries({ LICENSE: 'LICENSE', ...files })) cpSync(source, join(folder, target), { recursive: true });
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(json, null, 2)}\n`);
  const tarball = execSync('npm pack --loglevel=error', { cwd: folder, encoding: 'utf8' }).trim();
  cpSync(join(folder, tarball), resolve(process.argv[2], tarball));
  rmSync(folder, { recursive: true });
}

pack(
  { ...manifest, scripts: undefined, devDependencies: undefined, optionalDependencies: Object.fromEntries(platforms.map((platform) => [`@ember-bellows/${platform}`, version])) },
  { 'artifacts/bin/js': 'artifacts/bin/js', 'README.md': 'README.md', docs: 'docs' },
);

const command = process.platform === 'win32' ? 'bellows.exe' : 'bellows';
pack(
  {
    name: `@ember-bellows/${process.platform}-${process.arch}`,
    version,
    description: 'The native files of ember-bellows',
    license,
    engines,
    os: [process.platform],
    cpu: [process.arch],
    libc: process.platform === 'linux' ? ['glibc'] : undefined,
    preferUnplugged: true,
    // npm links the first package in path order that names a command, which spares each run the start of Node.
    bin: { bellows: command },
  },
  { [command]: `artifacts/bin/${command}`, 'bellows.node': 'artifacts/bin/bellows.node' },
);
