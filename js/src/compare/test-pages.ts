// The pages that the project's Testem would open.
import { errorIn } from '../messages.js';
import { findFile, importConfig } from '../project-modules.js';

interface TestemConfig {
  test_page?: string | string[];
  query_params?: string | Record<string, unknown>;
}

async function readConfig(root: string): Promise<TestemConfig> {
  const file = findFile(root, 'testem', ['.cjs', '.js', '.json', '.mjs']);
  if (!file) return {};

  // What the config prints must not end up in a JSON report.
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    const given = await importConfig(file);
    return ((typeof given === 'function' ? await given() : given) ?? {}) as TestemConfig;
  } catch (error) {
    throw errorIn(file, error);
  } finally {
    process.stdout.write = write;
  }
}

function queryParts(parameters: TestemConfig['query_params'] = {}): string[] {
  if (typeof parameters === 'string') return parameters.replace(/^\?/, '').split('&');
  return Object.entries(parameters).map(([name, value]) => {
    return value === null || value === '' ? name : `${name}=${encodeURIComponent(String(value))}`;
  });
}

/** Each is a path within the build, and its query. */
export async function testPagesOf(root: string, filter: string | null): Promise<string[]> {
  const config = await readConfig(root);
  return [config.test_page ?? 'tests/index.html?hidepassed'].flat().map((page) => {
    const [path, ...query] = page.replace(/^\//, '').split('?');

    // URLSearchParams would turn `hidepassed` into `hidepassed=`, which QUnit takes for false.
    let parts = [...query.join('?').split('&'), ...queryParts(config.query_params)];
    if (filter) parts = [...parts.filter((part) => !part.startsWith('filter=')), ...queryParts({ filter })];
    return `${path}?${parts.filter(Boolean).join('&')}`;
  });
}
