using Bellows.Tests.Compiler.Modules;

namespace Bellows.Tests.Compiler.Debugging;

public sealed class DebugPassTests
{
    private const string Imports = "import { assert, warn, deprecate as old } from '@ember/debug'; import { DEBUG } from '@glimmer/env';\n";

    [Theory]
    [InlineData("assert((log('costly'), 'a'), true); assert('b', 0 || false); assert('c'); warn('d', true); old('e', false, { id: 'x' }); old('f', true, { id: 'x' })")]
    [InlineData("let a = 1\nassert('a', a > 1)\n;[a].map(x => log(x)); if (a) assert('b', false); else log(2)")]
    [InlineData("const f = () => assert('kept', true); f(); log(DEBUG, { DEBUG }); if (DEBUG) log(1); { const DEBUG = 5; log(DEBUG) }")]
    [InlineData("import { macroCondition } from '@embroider/macros'; log(macroCondition(DEBUG) ? 1 : 2)")]
    public void Runs_as_the_official_output_does_in_both_modes(string source)
    {
        new PassHarness(IsDevelopment: false).AssertRunsAsOfficial(Imports + source);
        new PassHarness(IsDevelopment: true).AssertRunsAsOfficial(Imports + source);
    }

    [Fact]
    public void Can_export_a_flag() => Assert.Equal("exports DEBUG", new PassHarness().Run("import { DEBUG } from '@glimmer/env'; export { DEBUG }"));

    [Fact]
    public void Refuses_an_unknown_flag() => new PassHarness().AssertRefuses("import { DEBUGGING } from '@glimmer/env'", "no flag");

    [Fact]
    public void Refuses_a_deprecation_without_an_id() => new PassHarness().AssertRefuses(Imports + "old('a', false, { until: '2' })", "no `id`");
}
