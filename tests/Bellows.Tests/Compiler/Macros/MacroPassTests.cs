using Bellows.Tests.Compiler.Modules;

namespace Bellows.Tests.Compiler.Macros;

public sealed class MacroPassTests
{
    private const string Imports =
        "import { macroCondition, getConfig, getOwnConfig, getGlobalConfig, isDevelopingApp, isTesting, setTesting, dependencySatisfies, appEmberSatisfies, moduleExists, importSync, each, failBuild } from '@embroider/macros';\n";

    [Theory]
    [InlineData("log(getOwnConfig(), getOwnConfig().deep.name, getOwnConfig()?.none?.x, getConfig('absent'), getConfig('absent')?.a.b, getGlobalConfig().tool)")]
    [InlineData("log(getOwnConfig().list.length, getOwnConfig<{}>()['size'] ** 2, isDevelopingApp(), isTesting())")]
    [InlineData("log(dependencySatisfies('ember-source', '>=6'), dependencySatisfies('ember-source', '^3'), dependencySatisfies('absent', '*'), appEmberSatisfies('>= 5.0.0-beta.1'), moduleExists('qunit'), moduleExists('absent'))")]
    [InlineData("if (macroCondition(getOwnConfig().on)) { log(importSync('kept').default) } else { importSync('gone'); failBuild('no') }")]
    [InlineData("if (macroCondition(getOwnConfig().off)) log(1)\nelse if (!macroCondition(isDevelopingApp())) log(2)\nelse log(3)")]
    [InlineData("let a = 1\nif (macroCondition(false)) { importSync('gone') }\n[a].map(x => log(x))\nmacroCondition(true) ? log(2) : log(3)\nif (a) if (macroCondition(false)) log(4); else ; else log(5)")]
    [InlineData("log(macroCondition(getOwnConfig().size > 2 && !getOwnConfig().off) ? 'a' : importSync('gone'), macroCondition(false) && importSync('gone'), macroCondition(false) || 2, !macroCondition(false) || 3)")]
    [InlineData("if (macroCondition(isTesting())) { importSync('testing') } else { log(1) } if (macroCondition(!getGlobalConfig().fastboot?.isRunning)) log(2)")]
    [InlineData("var _a; if (macroCondition((_a = getOwnConfig()) === null || _a === void 0 ? void 0 : _a.on)) log(1)")]
    [InlineData("for (const x of each(getOwnConfig().list)) { log(x) } setTesting(false); log(isTesting())")]
    [InlineData("const name = 'app'; log(importSync(`./${name}`).default, importSync(`./r${'x'.slice(1)}outer.ts`).default, importSync(`./none/${name}`), importSync(`plain`).a)")]
    [InlineData("if (macroCondition(getOwnConfig().missing)) log(1); else log(2); if (macroCondition(false)) { class A { @gone x } }")]
    public void Runs_as_the_official_output_does_in_both_modes(string source)
    {
        new PassHarness(IsDevelopment: false).AssertRunsAsOfficial(Imports + source);
        new PassHarness(IsDevelopment: true).AssertRunsAsOfficial(Imports + source);
    }

    [Fact]
    public void Follows_constants()
    {
        var code = new PassHarness(IsDevelopment: false).Compile(Imports + "const a = !dependencySatisfies('ember-source', '^3'), b = a && 1 < 2; if (macroCondition(b)) kept(); else gone();");
        Assert.Contains("kept()", code);
        Assert.DoesNotContain("gone()", code);
    }

    [Theory]
    [InlineData("let x; if (macroCondition(x)) {}", "not known at build time")]
    [InlineData("const x = y, y = x; if (macroCondition(x)) {}", "not known at build time")]
    [InlineData("const x = { on: true }; x.on = false; if (macroCondition(x.on)) {}", "not known at build time")]
    [InlineData("let x = macroCondition(true)", "whole test")]
    [InlineData("[].map(getConfig)", "only be called")]
    [InlineData("getConfig(name)", "one string literal")]
    [InlineData("if (macroCondition(getOwnConfig().a.b)) {}", "`b` is read from undefined")]
    [InlineData("importSync(name)", "relative path")]
    [InlineData("failBuild('need %s', getOwnConfig().size, 'more')", "failBuild: need 3 more")]
    [InlineData("for (let x of each(1)) {}", "needs an array")]
    [InlineData("setTesting(true)", "cannot change")]
    [InlineData("if (macroCondition('yes')) {}", "needs true or false")]
    public void Refuses_misuse(string source, string message) =>
        new PassHarness().AssertRefuses(Imports + source, message);

    [Fact]
    public void Can_call_a_method_of_a_config_value() => Assert.Equal("'x+y'", new PassHarness().Run(Imports + "log(getOwnConfig().list.join('+'))"));

    [Fact]
    public void Points_an_addons_require_at_the_loader() => Assert.Equal(
        "window.require('a'); x = { require: window.require }; (require) => require;",
        new PassHarness { IsInEmberAddon = true }.Compile("require('a'); x = { require }; (require) => require;", "case.js"));

    [Fact]
    public void Gives_the_runtime_its_config() => Assert.Equal(
        "{ global: 1 }",
        new PassHarness(IsDevelopment: true) { RuntimeConfig = new() { ["global"] = 1 } }.Run("function initializeRuntimeMacrosConfig() {} log(initializeRuntimeMacrosConfig())"));
}
