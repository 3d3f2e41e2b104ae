import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { repository } from './support/paths.mjs';

const layers = ['Cli', 'Node', 'Build', 'Scaffolding', 'Codemods', 'Linting', 'Workspace', 'Protocol', 'Compiler', 'Syntax', 'Text'].map((name) => `Bellows.${name}`);

test('each project has a place in the order, and refers only to those below it', () => {
  const projects = readdirSync(join(repository, 'src'), { withFileTypes: true }).filter((entry) => entry.isDirectory()).map(({ name }) => name);
  assert.deepEqual(projects.toSorted(), layers.toSorted());
  for (const [index, project] of layers.entries()) {
    // Any path into another project counts, so a linked source file does too.
    const named = readFileSync(join(repository, 'src', project, `${project}.csproj`), 'utf8').match(/(?<=\.\.[\\/])Bellows\.\w+/g) ?? [];
    assert.deepEqual(named.filter((other) => layers.indexOf(other) <= index), [], `${project} refers upwards`);
    assert.equal(named.length === 0, index === layers.length - 1, `${project}'s references were not found`);
  }
});

test("the protocol's TypeScript types are those of its C# records", () => {
  const script = join(repository, 'scripts/generate-protocol.mjs');
  const { status, stderr } = spawnSync(process.execPath, [script, '--check'], { encoding: 'utf8' });
  assert.equal(status, 0, stderr);
});
