using Bellows.Compiler;
using Bellows.Compiler.Addons;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Tests.Compiler.Templates;

public class ModuleCompilerTests
{
    private static CompiledModule Compile(string source, ModuleOptions? options = null) =>
        ModuleCompiler.Compile(new SourceText("a.gts", source), (options ?? new ModuleOptions()) with { Scripts = new ScriptPassOptions { OnlyRemoveTypeImports = false } });

    [Theory]
    [InlineData("import { hbs } from 'ember-cli-htmlbars'; hbs`{{a}}`;", "[[[1,[35,0]]],[],[\"a\"]]")]
    [InlineData("import h from 'htmlbars-inline-precompile'; h('a\\n');", "[[[1,\"a\\n\"]],[],[]]")]
    [InlineData("import h from 'ember-cli-htmlbars-inline-precompile'; h`a`;", "[[[1,\"a\"]],[],[]]")]
    [InlineData("import { template } from '@ember/template-compiler'; const b = 1; template('{{a}}', { scope: () => ({ a: b }) });", "[[[1,[32,0]]],[],[]]")]
    [InlineData("import { template } from '@ember/template-compiler'; const a = 1; template('{{a}}{{this}}', { eval() { return eval(arguments[0]); } });", "[[[1,[32,0]],[1,[32,1]]],[],[]]")]
    [InlineData("class A { <template>{{this}}{{Math.PI}}</template> }", "[[[1,[30,0]],[1,[32,0,[\"PI\"]]]],[],[]]")]
    [InlineData("const log = 1; <template>{{log}}</template>", "[[[1,[32,0]]],[],[]]")]
    public void Each_way_of_writing_a_template_compiles(string source, string block)
    {
        var module = Compile(source);
        Assert.Equal([block], module.Blocks);
        Assert.Null(ScriptParser.Parse(module.Code!, default).Error);
        Assert.DoesNotContain("htmlbars", module.Code);
    }

    [Theory]
    [InlineData("<template>\r\n    <p>\r\n      {{nmae}}</p>\r\n</template>; const name = 1;", "nmae", "did you mean `name`?")]
    [InlineData("import type A from 'a'; <template><A /></template>", "A", "only a type")]
    [InlineData("<template><LinkTo /></template>", "LinkTo", "from '@ember/routing'")]
    [InlineData("import { template } from '@ember/template-compiler'; const b = 1; template('\\n\\u0041{{b}}');", "b", "`scope` option")]
    public void A_name_that_is_not_in_scope_gets_its_place_and_a_suggestion(string source, string place, string help)
    {
        var error = Assert.Single(Compile(source).Problems).Diagnostic;
        Assert.Equal(place, error.Span.Of(source).ToString());
        Assert.Contains(help, error.Help);
    }

    [Theory]
    [InlineData(7, 0, true)]
    [InlineData(7, 1, false)]
    public void Built_ins_need_an_import_before_Ember_7_1(int major, int minor, bool fails) =>
        Assert.Equal(fails, Compile("<template>{{hash}}</template>", new ModuleOptions { Ember = new EmberVersion(major, minor) }).HasErrors);

    [Fact]
    public void An_import_that_only_a_template_uses_survives_elision()
    {
        var code = Compile("import a from 'used'; import b from 'unused'; <template>{{a}}</template>").Code;
        Assert.Contains("'used'", code);
        Assert.DoesNotContain("unused", code);
    }

    [Theory]
    [InlineData("a = task(async (b: number) => { await b + await c; const d = async () => await e; })", "function* (b) { (yield b) + (yield c); const d = async () => await e; } }), null, \"a\", null)")]
    [InlineData("a = dropTask(this, { on: 1 }, waitFor(async () => await b))", "waitFor(function* () { return ((yield b)); }) }), { on: 1 }, \"a\", \"drop\")")]
    public void A_task_becomes_a_generator(string field, string expected) => Assert.Contains(
        expected,
        Compile($"import {{ task, dropTask }} from 'ember-concurrency'; class A {{ {field} }}", new ModuleOptions { ScriptTransforms = [context => ConcurrencyTasks.Run(context, "runtime")] }).Code);

    [Fact]
    public void Test_selectors_are_stripped()
    {
        var options = new ModuleOptions { TemplateTransforms = [new TestSelectors()], ScriptTransforms = [TestSelectors.StripProperties] };
        var module = Compile("const a = { 'data-test-a': 1, b: 2 }; <template><p data-test-p id=\"i\"></p>{{a data-test-b=1}}</template>", options);
        Assert.Equal(["[[[10,2],[14,1,\"i\"],[12],[13],[1,[32,0]]],[],[]]"], module.Blocks);
        Assert.Contains("const a = { b: 2 }", module.Code);
    }
}
