// Makes scripts of `.hbs` files and `<template>` tags. The compiler, or Babel, then joins a template with its class.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import type { Plugin } from 'rolldown';
import { Preprocessor } from '../../api/content-tag.js';
import { findFile } from '../../project-modules.js';
import { type Folders, withWork } from '../native-work.js';
import { covers } from '../patterns.js';

export const gjsName = 'bellows:gjs';

export const scriptExtensions = ['.mjs', '.js', '.ts', '.gjs', '.gts'];

const templateOnly = "import templateOnly from '@ember/component/template-only';\nexport default templateOnly();\n";

export function hbs({ srcDir }: Folders, bareTemplates: string[]): Plugin {
  const components = new Set<string>();
  const plugin: Plugin = {
    name: 'bellows:hbs',
    resolveId(source, importer) {
      if (!source.startsWith('.') && !isAbsolute(source)) return null;
      const stem = resolve(dirname(importer ?? '.'), source).replace(/\.js$/, '');
      if (!existsSync(`${stem}.hbs`) || findFile('', stem, scriptExtensions)) return null;
      if (covers(bareTemplates, `${stem}.hbs`, srcDir)) return `${stem}.hbs`;
      components.add(`${stem}.js`);
      return `${stem}.js`;
    },
    load: (id) => (components.has(id) ? templateOnly : null),
    transform: {
      order: 'pre',
      handler(text, id) {
        if (!id.endsWith('.hbs')) return null;
        const compiled = `export default precompileTemplate(${JSON.stringify(text)});\n`;
        return {
          code: `import { precompileTemplate } from '@ember/template-compilation';\n${compiled}`,
          map: { mappings: '' },
        };
      },
    },
  };
  return withWork(plugin, { choices: { bareTemplates } });
}

export function gjs(): Plugin {
  const plugin: Plugin = {
    name: gjsName,
    transform: {
      order: 'pre',
      handler: (code, filename) => (/\.g[jt]s$/.test(filename) ? new Preprocessor().process(code, { filename }) : null),
    },
  };
  return withWork(plugin, { choices: {} });
}
