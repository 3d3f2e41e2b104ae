// Turns an addon's Sass, Less and CSS modules into plain CSS. Jobs come on stdin, and the last line of stdout answers them.
import { extname } from 'node:path';
import { json } from 'node:stream/consumers';
import { describeFailure, errorIn } from '../messages.js';
import { relativePath } from '../paths.js';
import { importVite } from '../vite-package.js';

const root = process.cwd();
try {
  const sheets = (await json(process.stdin)) as { file: string; text: string; isModule: boolean }[];
  const vite = await importVite(root);
  const config = await vite.resolveConfig({ root, configFile: false, logLevel: 'warn' }, 'build');
  const results = await Promise.all(
    sheets.map(async ({ file, text, isModule }) => {
      const id = isModule && !file.includes('.module.') ? `${file}.module${extname(file)}` : file;
      const { code, modules } = await vite.preprocessCSS(text, id, config).catch((error: unknown) => Promise.reject(errorIn(relativePath(root, file), error)));
      return { css: code, classes: modules };
    }),
  );
  process.stdout.write(`\n${JSON.stringify(results)}`, () => process.exit());
} catch (error) {
  process.stderr.write(`${describeFailure(error)}\n`, () => process.exit(1));
}
