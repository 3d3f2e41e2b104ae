namespace Bellows.Scaffolding.Projects;

/// <summary>The package.json of a new app or addon, with the versions that Bellows is tested against.</summary>
internal static class ProjectManifest
{
    private static readonly string[] Packages =
    [
        "@ember/test-helpers ^5.8.0", "@glimmer/component ^2.2.1", "ember-modifier ^4.3.0", "ember-qunit ^9.2.1", "ember-resolver ^13.2.0", "ember-source ~7.3.0",
        "qunit ^2.26.0", "qunit-dom ^3.6.0", "testem ^3.21.5", $"ember-bellows ^{typeof(ProjectManifest).Assembly.GetName().Version!.ToString(3)}",
    ];

    // ember-tsc patches the source of @volar/typescript, and cannot start with 2.4.35, which its range allows.
    private static readonly string[] TypePackages = ["@glint/ember-tsc 1.14.3", "@volar/typescript 2.4.30", "@glint/template ^1.11.1", "@types/qunit ^2.19.14", "typescript ^6.0.3"];

    public static string Write(string name, bool isAddon, bool isTypeScript)
    {
        string[] packages = [.. Packages, .. isTypeScript ? TypePackages : [], .. isAddon ? Array.Empty<string>() : ["ember-load-initializers ^3.0.1"]];
        var lines = packages.Order(StringComparer.Ordinal).Select(package => $"    \"{package.Replace(" ", "\": \"")}\"");
        return $$"""
            {
              "name": "{{name}}",
              "version": "0.0.0",
              "type": "module",
            {{(isAddon ? AddonMembers(isTypeScript) : AppMembers)}}
              "scripts": {
                "build": "bellows build",
                "lint": "bellows lint .{{(isTypeScript ? " && ember-tsc" : "")}}",{{(isAddon ? "\n    \"prepack\": \"bellows build\"," : "")}}
                "start": "bellows {{(isAddon ? "build --watch" : "serve")}}",
                "test": "bellows test"
              },
              "devDependencies": {
            {{string.Join(",\n", lines)}}
              }
            }
            """;
    }

    private const string AppMembers = """
          "private": true,
          "exports": {
            "./tests/*": "./tests/*",
            "./*": "./app/*"
          },
        """;

    private static string AddonMembers(bool isTypeScript)
    {
        return $$"""
              "keywords": ["ember-addon"],
              "files": ["addon-main.cjs", {{(isTypeScript ? "\"declarations\", " : "")}}"dist"],
              "exports": {
                ".": {{Entry("index")}},
                "./addon-main.js": "./addon-main.cjs",
                "./*.css": "./dist/*.css",
                "./*": {{Entry("*")}}
              },
              "ember-addon": {
                "version": 2,
                "type": "addon",
                "main": "addon-main.cjs"
              },
              "dependencies": {
                "@embroider/addon-shim": "^1.11.0"
              },
              "peerDependencies": {
                "@glimmer/component": ">= 1.1.2",
                "ember-modifier": ">= 4.1.0"
              },
            """;

        string Entry(string module) => isTypeScript ? $"{{ \"types\": \"./declarations/{module}.d.ts\", \"default\": \"./dist/{module}.js\" }}" : $"\"./dist/{module}.js\"";
    }
}
