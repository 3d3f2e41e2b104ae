using System.Text;
using System.Text.Json.Nodes;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;

namespace Bellows.Tests.Compiler.Modules;

public sealed class ScriptPassesTests
{
    [Theory]
    [InlineData("/** @param a */ // @b\nlet c = '@d' + `@${e}@` + /[/@]/.source", false)]
    [InlineData("/* import '@ember/debug'; require */ import '@ember/object'; required()", false)]
    [InlineData("import { assert } from \"@ember/debug\"", true)]
    [InlineData("class A { @b c }", true)]
    [InlineData("`${{ a: class { @b c } }}`", true)]
    [InlineData("a = b / 2; class A { @b c } d / 2", true)]
    [InlineData("if (a) /'/.test(b); class A { @b c } // '", true)]
    [InlineData("a.return / 2; class A { @b c } d / 2", true)]
    [InlineData("x = /\\/*/; class A { @b c } /* */", true)]
    [InlineData("require('a')", true)]
    public void Scans_for_work_outside_comments_and_strings(string source, bool mayApply)
    {
        Assert.Equal(mayApply, ScriptPasses.MayApply(source));
        Assert.Equal(mayApply, ScriptPasses.MayApply(Encoding.UTF8.GetBytes(source)));
    }

    [Fact]
    public void Finds_no_work_in_nearly_all_of_ember()
    {
        var paths = Directory.GetFiles(Path.Join(Fixtures.StockApp, "node_modules/ember-source/dist/prod"), "*.js", SearchOption.AllDirectories);
        Assert.InRange(paths.Count(path => ScriptPasses.MayApply(File.ReadAllBytes(path))), 0, paths.Length / 20);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Compiles_real_packages_to_valid_JavaScript(bool isDevelopment)
    {
        const string config = """{ "WarpDrive": { "env": { "DEBUG": true }, "debug": {}, "activeLogging": {}, "features": {}, "deprecations": {} } }""";
        var harness = new PassHarness(isDevelopment) { GlobalConfig = JsonNode.Parse(config)!.AsObject() };
        var paths = new[] { Path.Join(Fixtures.StockApp, "node_modules/@warp-drive"), Fixtures.Corpus }
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*.?s", SearchOption.AllDirectories))
            .Where(path => Path.GetExtension(path) is ".js" or ".ts" && !path.EndsWith(".d.ts", StringComparison.Ordinal) && !path.Contains("blueprints"));
        var changed = 0;
        Assert.All(paths, path =>
        {
            var source = File.ReadAllText(path);
            if (ScriptParser.Parse(source, ScriptOptions.ForPath(path)) is { Error: null, IsModule: true } && harness.Compile(source, path) is var code && code != source)
            {
                changed++;
                new Acornima.Parser().ParseModule(code);
                Assert.True(path.EndsWith(".ts", StringComparison.Ordinal) || ScriptPasses.MayApply(source));
            }
        });
        Assert.InRange(changed, 500, int.MaxValue);
    }
}
