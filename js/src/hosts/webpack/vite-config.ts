// A webpack config, as Vite's. The server bundles ES modules, and a build has the shape that Embroider gives it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildEnvironmentOptions, Rolldown, UserConfig } from 'vite';
import type { Shared } from '../../plugin/configure.js';
import { classicEntries } from '../../plugin/generated-modules.js';
import { buildsTests, type ProjectConfig } from '../../plugin/project.js';
import { forBundler } from '../../plugin/terser-options.js';
import { extensions } from '../../stand-ins/vite-plugins.js';
import { isBeyondEmbroider } from './app-sheet.js';
import { assetNameFor, assetRuleFor } from './imports-plugin.js';
import { isInlined } from './rules.js';

/** The sheets of chunks, and the files that sheets refer to. */
function assetFileName({ names, originalFileNames: [file], source }: Rolldown.PreRenderedAsset, { project }: Shared): string {
  if (names[0]?.endsWith('.css')) return 'assets/chunk.[hash:20].css';
  const path = file && join(project.config.root, file);
  const rule = path && assetRuleFor(path, project);
  return rule ? assetNameFor(rule, path, source, project) : 'assets/[name]-[hash:20][extname]';
}

function buildOptions(config: ProjectConfig, shared: Shared, given: BuildEnvironmentOptions, target: string[]): BuildEnvironmentOptions {
  const { sourceMaps, minifier } = config.setup.webpack!;
  const hasTests = buildsTests(config.mode) && existsSync(join(config.root, 'tests/index.html'));
  const minifies = minifier !== undefined && given.minify !== false;
  return {
    sourcemap: given.sourcemap ?? sourceMaps,
    minify: minifies,
    cssMinify: false,
    modulePreload: false,
    rolldownOptions: {
      input: { app: classicEntries.app, ...(hasTests && { tests: classicEntries.tests }) },

      // An entry's exports are copied as it ends, so the modules that run later must not be in it.
      preserveEntrySignatures: 'strict',
      output: {
        format: 'cjs',
        exports: 'named',
        esModule: true,
        strict: true,
        dynamicImportInCjs: false,
        minifyInternalExports: false,
        entryFileNames: 'assets/chunk.[hash:20].js',
        chunkFileNames: 'assets/chunk.[hash:20].js',
        assetFileNames: (asset) => assetFileName(asset, shared),
        hashCharacters: 'hex',
        ...(minifies && { minify: forBundler(minifier, target) }),
      },
    },
  };
}

/** To be laid over the usual config. `isForOutput` is false for the server. */
export function viteConfigFor(config: ProjectConfig, shared: Shared, user: UserConfig, isForOutput: boolean, target: string[]): UserConfig {
  const { define, inject, publicAssetURL, mainFields, conditionNames, extensions: more } = config.setup.webpack!;
  const build = isForOutput ? buildOptions(config, shared, user.build ?? {}, target) : {};
  const assetsInlineLimit = (file: string, content: Buffer) => {
    const rule = assetRuleFor(file, shared.project);
    return rule && isInlined(rule, content);
  };
  return {
    base: user.base ?? ((isForOutput && publicAssetURL) || config.setup.page.config.rootURL || './'),
    define: isForOutput ? { 'import.meta.url': 'document.baseURI', 'define.amd': 'undefined', ...define } : define,
    resolve: {
      mainFields: mainFields ?? ['browser', 'module'],
      conditions: conditionNames?.filter((name) => name !== 'require' && name !== 'import'),
      extensions: [...extensions, ...more],
    },

    // Embroider reads no PostCSS config, but a stylesheet that it could not build may count on Vite's.
    css: user.css?.postcss || isBeyondEmbroider(config) ? {} : { postcss: {} },
    build: { ...build, assetsInlineLimit, rolldownOptions: { ...build.rolldownOptions, transform: { inject } } },
  };
}
