namespace Bellows.Scaffolding.Generators;

/// <summary>The tests that the built-in generators write.</summary>
internal sealed class TestBlueprints(ProjectLayout layout, EntityName name)
{
    public static readonly string[] Types = [.. ModuleBlueprints.Types.Where(type => type != "template"), "acceptance"];

    private string Helpers => layout.FindScript("tests/helpers/index") is null || layout.Package.IsV2Addon ? "ember-qunit"
        : $"{(layout.Package.IsAddon ? "dummy" : layout.ModulePrefix)}/tests/helpers";

    public (string Path, string Text) For(string type) => type switch
    {
        "component" => Rendering(type, name.Class, tag => $"<{tag}>Inside</{tag}>", "assert.dom().hasText('Inside');"),
        "helper" => Rendering(type, name.Function, helper => $"{{{{{helper} \"given\"}}}}", "assert.dom().hasText('given');"),
        "modifier" => Rendering(type, name.Function, modifier => $"<p {{{{{modifier}}}}}></p>", $"assert.dom('p').hasAttribute('data-modifier', '{name.Path}');"),
        "route" or "controller" or "service" => Unit(type, "", "setupTest", "it is registered", $"assert.ok(this.owner.lookup('{type}:{name.Path}'));"),
        "util" => Unit(type, $"import subject from '{Import(type, "unit")}';\n", null, "it gives true", "assert.true(subject());"),
        "acceptance" => ($"tests/acceptance/{name.Path}-test.{layout.Script}", Module(
            "Acceptance", "import { currentURL, visit } from '@ember/test-helpers';\n", "setupApplicationTest", "it can be visited", $"await visit('/{name.Path}');\n\n    assert.strictEqual(currentURL(), '/{name.Path}');")),
        _ => Unit(type, $"import initializer, {{ initialize }} from '{Import(type, "unit")}';\n", null, "it gives Ember its function", "assert.strictEqual(initializer.initialize, initialize);"),
    };

    private string Import(string type, string kind)
    {
        var path = new ModuleBlueprints(layout, name).For(type)[0].Path;
        var depth = $"{kind}/{type}s/{name.Path}".Count('/') + 1;
        return layout.Package.IsV2Addon ? $"{string.Concat(Enumerable.Repeat("../", depth))}src/{path}" : $"{layout.Destination.ModulePrefix}/{path[..path.LastIndexOf('.')]}";
    }

    private (string, string) Unit(string type, string imports, string? setup, string title, string body) =>
        ($"tests/unit/{type}s/{name.Path}-test.{layout.Script}", Module($"Unit | {type}", imports, setup, title, body));

    private (string, string) Rendering(string type, string local, Func<string, string> markup, string assertion)
    {
        var isStrict = layout.HasStrictComponents || layout.Package.IsV2Addon;
        local = local is "module" or "test" or "render" or "assert" or "hooks" or "p" ? "subject" : local;
        var looseName = type == "component" ? string.Join("::", name.Path.Split('/').Select(part => new EntityName(part).Class)) : name.Path;
        var imports = "import { render } from '@ember/test-helpers';\n" + (isStrict ? $"import {local} from '{Import(type, "integration")}';\n" : "import { hbs } from 'ember-cli-htmlbars';\n");
        var template = isStrict ? $"<template>{markup(local)}</template>" : $"hbs`{markup(looseName)}`";
        return ($"tests/integration/{type}s/{name.Path}-test.{(isStrict ? "g" : "")}{layout.Script}",
            Module($"Integration | {type}", imports, "setupRenderingTest", "it renders", $"await render({template});\n\n    {assertion}"));
    }

    private string Module(string group, string imports, string? setup, string title, string body) => $$"""
        import { module, test } from 'qunit';
        {{(setup is null ? "" : $"import {{ {setup} }} from '{Helpers}';\n")}}{{imports}}
        module('{{group}} | {{name.Path}}', function ({{(setup is null ? "" : "hooks")}}) {
        {{(setup is null ? "" : $"  {setup}(hooks);\n\n")}}  test('{{title}}', {{(body.StartsWith("await", StringComparison.Ordinal) ? "async " : "")}}function (assert) {
            {{body}}
          });
        });

        """;
}
