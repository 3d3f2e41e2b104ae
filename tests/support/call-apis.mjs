// Calls each JavaScript API on the templates and scripts under a folder, here and in a worker, and prints a line for each outcome.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { compile } from '../../artifacts/bin/js/api/compiler.js';
import { Preprocessor } from '../../artifacts/bin/js/api/content-tag.js';
import { transform } from '../../artifacts/bin/js/ast/index.js';
import { Linter } from '../../artifacts/bin/js/lint/linter.js';
import { filesUnder } from './paths.mjs';

const root = isMainThread ? process.argv[2] : workerData;
const linter = new Linter({ workingDir: root, config: { extends: 'recommended' } });
const apis = {
  recast: (template, filePath) => transform({ template, filePath, plugin: () => ({ TextNode() {} }) }),
  compile: (text, filename) => compile(filename.endsWith('.hbs') ? `<template>${text}</template>` : text, { filename: filename.replace('.hbs', '.gjs'), emberVersion: '7.3' }),
  lint: async (source, filePath) => {
    const fatal = (await linter.verify({ source, filePath })).find((finding) => finding.fatal);
    if (fatal) throw new Error(fatal.message);
  },
  contentTag: (text, filename) => new Preprocessor().process(text, { filename }),
};

// A worker differs in its stack, which a huge file does not try.
for (const file of filesUnder(root, isMainThread ? /\.(hbs|gjs|gts)$/ : /^(?!huge).*\.(hbs|gjs|gts)$/)) {
  const text = readFileSync(file, 'utf8');
  for (const [name, call] of Object.entries(apis).filter(([api]) => api !== 'contentTag' || !file.endsWith('.hbs'))) {
    let outcome = 'works';
    try {
      await call(text, file);
    } catch (error) {
      [outcome] = error.message.split('\n');
    }
    console.log(isMainThread ? 'main' : 'worker', name, relative(root, file), outcome);
  }
}
if (isMainThread) void new Worker(new URL(import.meta.url), { workerData: root });
