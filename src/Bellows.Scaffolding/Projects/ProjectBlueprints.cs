namespace Bellows.Scaffolding.Projects;

/// <summary>The files of a new app or addon.</summary>
internal sealed class ProjectBlueprints(string name, bool isAddon, bool isTypeScript)
{
    private readonly string _script = isTypeScript ? "ts" : "js";

    public IEnumerable<(string Path, string Text)> Files() => [.. Shared(), .. isAddon ? Addon() : App(), .. isTypeScript ? TypeScript() : []];

    private string Typed(string text) => isTypeScript ? text : "";

    private (string, string)[] Shared() =>
    [
        ("package.json", ProjectManifest.Write(name, isAddon, isTypeScript)),
        (".gitignore", $"/dist/\n{(isAddon ? "/declarations/\n" : "")}/node_modules/\n/tmp/"),
        (".template-lintrc.cjs", "module.exports = { extends: 'recommended' };"),
        (".ember-cli", $"{{\n  \"isTypeScriptProject\": {(isTypeScript ? "true" : "false")},\n  \"componentAuthoringFormat\": \"strict\",\n  \"routeAuthoringFormat\": \"strict\"\n}}"),
        ("README.md", $"# {name}\n\n```sh\nnpm install\n{(isAddon ? "npm run build" : "npm start")}\nnpm test\nnpx bellows generate component price-tag\n```"),
        ("testem.cjs", """
            module.exports = {
              test_page: 'tests/index.html?hidepassed',
              disable_watching: true,
              launch_in_ci: ['Chrome'],
              launch_in_dev: ['Chrome'],
              browser_args: { Chrome: { ci: ['--headless', '--remote-debugging-port=0'] } },
            };
            """),
        ("tests/index.html", $$"""
            <!doctype html>
            <html lang="en">
              <head>
                <meta charset="utf-8" />
                <title>{{name}} tests</title>{{(isAddon ? "" : "\n    <link rel=\"stylesheet\" href=\"/app/styles/app.css\" />")}}
              </head>
              <body>
                <div id="qunit"></div>
                <div id="qunit-fixture">
                  <div id="ember-testing-container"><div id="ember-testing"></div></div>
                </div>
                <script src="/testem.js" data-embroider-ignore vite-ignore></script>
                <script type="module">
                  import { start } from './test-helper.{{_script}}';

                  import.meta.glob('./**/*-test.{js,ts,gjs,gts}', { eager: true });
                  start();
                </script>
              </body>
            </html>
            """),
        ($"tests/test-helper.{_script}", $$"""
            import { setApplication } from '@ember/test-helpers';
            import { start as startTests } from 'ember-qunit';
            import * as QUnit from 'qunit';
            import { setup } from 'qunit-dom';
            {{(isAddon ? $"import App from './app.{_script}';" : $"import App from '{name}/app';\nimport Router from '{name}/router';")}}

            export function start() {{{(isAddon ? "" : "\n  Router.locationType = 'none';")}}
              setApplication(App.create({ autoboot: false, rootElement: '#ember-testing' }));
              setup(QUnit.assert);
              startTests();
            }
            """),
    ];

    private (string, string)[] App() =>
    [
        ("index.html", $$"""
            <!doctype html>
            <html lang="en">
              <head>
                <meta charset="utf-8" />
                <meta name="viewport" content="width=device-width, initial-scale=1" />
                <title>{{name}}</title>
                <link rel="stylesheet" href="/app/styles/app.css" />
              </head>
              <body>
                <script type="module">
                  import App from './app/app.{{_script}}';

                  App.create();
                </script>
              </body>
            </html>
            """),
        ($"app/app.{_script}", $$"""
            import Application from '@ember/application';
            import modules from '@embroider/virtual/compat-modules';
            import loadInitializers from 'ember-load-initializers';
            import Resolver from 'ember-resolver';

            export default class App extends Application {
              modulePrefix = '{{name}}';
              Resolver = Resolver.withModules(modules);
            }

            loadInitializers(App, '{{name}}', modules);
            """),
        ($"app/router.{_script}", $$"""
            import EmberRouter from '@ember/routing/router';

            export default class Router extends EmberRouter {
              static locationType{{Typed(": 'history' | 'hash' | 'none'")}} = 'history';

              location = Router.locationType;
            }

            Router.map(function () {});
            """),
        ("app/styles/app.css", "body {\n  font-family: system-ui, sans-serif;\n}"),
        ($"app/templates/application.g{_script}", $"<template>\n  <h1>{name}</h1>\n\n  {{{{outlet}}}}\n</template>"),
        ($"tests/acceptance/application-test.{_script}", $$"""
            import { module, test } from 'qunit';
            import { setupApplicationTest } from 'ember-qunit';
            import { visit } from '@ember/test-helpers';

            module('Acceptance | application', function (hooks) {
              setupApplicationTest(hooks);

              test('it shows its name', async function (assert) {
                await visit('/');

                assert.dom('h1').hasText('{{name}}');
              });
            });
            """),
    ];

    private (string, string)[] Addon() =>
    [
        ("addon-main.cjs", "const { addonV1Shim } = require('@embroider/addon-shim');\n\nmodule.exports = addonV1Shim(__dirname);"),
        ($"src/index.{_script}", $"export {{ default as Greeting }} from './components/greeting.g{_script}';"),
        ($"src/components/greeting.g{_script}", Typed("import type { TOC } from '@ember/component/template-only';\n\n")
            + "<template>\n  <p>Hello, {{@name}}!</p>\n</template>" + Typed(" satisfies TOC<{ Args: { name: string } }>;")),
        ($"tests/app.{_script}", $$"""
            import Application from '@ember/application';
            import Router from '@ember/routing/router';
            import Resolver from 'ember-resolver';

            // The tests can look up the addon's modules as if they were an app's.
            const sources = import.meta.glob('../src/**/*.{js,ts,gjs,gts}', { eager: true });
            const modules = Object.fromEntries(
              Object.entries(sources).map(([path, module]) => [path.replace('../src', 'host').replace(/\.\w+$/, ''), module]),
            );

            class TestRouter extends Router {
              location = 'none'{{Typed(" as const")}};
            }

            export default class App extends Application {
              modulePrefix = 'host';
              Resolver = Resolver.withModules({ ...modules, 'host/router': { default: TestRouter } });
            }
            """),
        ($"tests/integration/components/greeting-test.g{_script}", $$"""
            import { module, test } from 'qunit';
            import { setupRenderingTest } from 'ember-qunit';
            import { render } from '@ember/test-helpers';
            import { Greeting } from '../../../src/index.{{_script}}';

            module('Integration | component | greeting', function (hooks) {
              setupRenderingTest(hooks);

              test('it greets', async function (assert) {
                await render(<template><Greeting @name="world" /></template>);

                assert.dom('p').hasText('Hello, world!');
              });
            });
            """),
    ];

    private (string, string)[] TypeScript() =>
    [
        ("tsconfig.json", $$"""
            {
              "include": ["{{(isAddon ? "src" : "app")}}", "tests", "types"],
              "compilerOptions": {
                "target": "es2023",
                "module": "esnext",
                "moduleResolution": "bundler",
                "strict": true,
                "noEmit": true,
                "skipLibCheck": true,
                "experimentalDecorators": true,
                "allowImportingTsExtensions": true,
                "verbatimModuleSyntax": true,{{(isAddon ? "" : $"\n    \"paths\": {{ \"{name}/tests/*\": [\"./tests/*\"], \"{name}/*\": [\"./app/*\"] }},")}}
                "types": ["ember-source/types", "@glint/ember-tsc/types"]
              }
            }
            """),
        isAddon
            ? ("tsconfig.publish.json", "{\n  \"extends\": \"./tsconfig.json\",\n  \"include\": [\"src\"],\n  \"compilerOptions\": { \"rootDir\": \"src\" }\n}")
            : ("types/modules.d.ts", "declare module '@embroider/virtual/compat-modules' {\n  const modules: Record<string, Record<string, unknown>>;\n  export default modules;\n}"),
        ("types/import-meta.d.ts", "interface ImportMeta {\n  glob(pattern: string, options: { eager: true }): Record<string, Record<string, unknown>>;\n}"),
    ];
}
