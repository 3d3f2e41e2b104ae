#!/usr/bin/env node
// Writes the TypeScript types of the records in src/Bellows.Protocol. With --check, it only says if they are stale.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const folder = new URL('../src/Bellows.Protocol/', import.meta.url);
const target = new URL('../js/src/protocol/types.g.ts', import.meta.url);
const files = readdirSync(folder).filter((name) => name.endsWith('.cs')).toSorted();
const source = files.map((name) => readFileSync(new URL(name, folder), 'utf8')).join('\n').replace(/^\s*\/\/.*/gm, '');

const camelCase = (name) => name[0].toLowerCase() + name.slice(1);
const primitives = { string: 'string', bool: 'boolean', int: 'number', JsonElement: 'unknown' };

function typeOf(type) {
  if (type.endsWith('[]')) return `${typeOf(type.slice(0, -2))}[]`;
  const values = /^Dictionary<string, (.*)>$/.exec(type)?.[1];
  return values ? `Record<string, ${typeOf(values)}>` : (primitives[type] ?? type);
}

function printRecord([, name, parameters]) {
  const members = [...parameters.matchAll(/(Dictionary<.*>|[\w[\]]+)(\??) (\w+)(?:,|$)/g)];
  const lines = members.map(([, type, optional, member]) => `  ${camelCase(member)}${optional}: ${typeOf(type)};`);
  return `export interface ${name} {\n${lines.join('\n')}\n}`;
}

function printEnum([, name, members]) {
  return `export type ${name} = ${members.match(/\w+/g).map((member) => `'${member}'`).join(' | ')};`;
}

function printCall([, response, name, request]) {
  return `  ${camelCase(name)}: { request: ${request}; response: ${response} };`;
}

const calls = [...source.matchAll(/^ {4}(\w+) (\w+)\((\w+) request\);/gm)].map(printCall);
const parts = [
  '// Written by scripts/generate-protocol.mjs. The records in src/Bellows.Protocol explain each member.',
  `export interface Calls {\n${calls.join('\n')}\n}`,
  ...[...source.matchAll(/record (\w+)\(([^)]*)\);/g)].map(printRecord),
  ...[...source.matchAll(/enum (\w+)\s*\{([^}]*)\}/g)].map(printEnum),
];
const text = `${parts.join('\n\n')}\n`;

if (!process.argv.includes('--check')) {
  writeFileSync(target, text);
} else if (readFileSync(target, 'utf8') !== text) {
  console.error('js/src/protocol/types.g.ts is stale. Run scripts/generate-protocol.mjs.');
  process.exitCode = 1;
}
