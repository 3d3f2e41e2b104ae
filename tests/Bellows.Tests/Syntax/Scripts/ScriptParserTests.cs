using Bellows.Syntax.Scripts;

namespace Bellows.Tests.Syntax.Scripts;

public sealed class ScriptParserTests
{
    [Theory]
    [InlineData("const city = 'Z\u00fcrich'; export const Sky = <template>\ud83c\udf27 \u00fcber</template>;", "Expression:\ud83c\udf27 \u00fcber")]
    [InlineData("const has = (s) => /^\\s*<template>\\w+/.test(s);\n<template>a</template>", "ImpliedDefaultExport:a")]
    [InlineData("<template>Press ` now</template>", "ImpliedDefaultExport:Press ` now")]
    [InlineData("a = b / 2\n<template>a</template> satisfies T", "ImpliedDefaultExport:a")]
    [InlineData("class A { x: T\n<template>a</template> y = <template>b</template> }", "ClassMember:a Expression:b")]
    [InlineData("export default <template>a</template >b</template>", "Expression:a</template >b")]
    [InlineData("function f() { <template>a</template> } <template>b</template>.c", "Expression:a Expression:b")]
    [InlineData("'<template>'; `<template>${<template>a</template>}` // <template>", "Expression:a")]
    [InlineData("a < template > b", "")]
    public void Finds_template_tags(string source, string expected)
    {
        var script = Parse(source);
        Assert.Null(script.Error);
        Assert.Equal(expected, string.Join(' ', script.Templates.Select(tag => $"{tag.Kind}:{tag.ContentSpan.Of(source)}")));
    }

    [Theory]
    [InlineData("a.js", "#!/bin/node\nwith (a) { var let, yield, await = 010; } return")]
    [InlineData("a.js", "var \\u0061b, \ud842\udfb7 = 1_0n, x = a?.5:1; l: for (;;) { continue l }")]
    [InlineData("a.mjs", "import a, * as b from 'a' with { type: 'json' }; import defer * as c from 'c'; export { a as 'x y' }; export * as d from 'd'; await using e = f(); for await (using g of h);")]
    [InlineData("a.js", "async (a, { b = 1, ...c }, [d] = []) => { await a }; async\nx => 1; ({ async, get, set() {}, async *[a]() {} }); ({ b = 1 } = {})")]
    [InlineData("a.js", "class A { static; get; static async\n x() {} static {} #a; b = #a in this; accessor c }")]
    [InlineData("a.ts", "type A<const T, in out U = 1> = T extends [a?: infer V extends 1, ...b: U[]] ? { -readonly [K in keyof T as `a${K}`]+?: T[K] } : abstract new () => void")]
    [InlineData("a.ts", "type E = (<T>() => T extends 1 ? 1 : 2) extends <T>() => T extends 2 ? 1 : 2 ? typeof import('a').b<1> : (({ a }: 1) => asserts a is 1)")]
    [InlineData("a.ts", "let a: Array<Array<1>>= [], type = 1, declare; type\nb\nf<<T>() => 1>(); import { type as, type as as c } from 'a'; import d = e.f")]
    [InlineData("a.tsx", "const f = <T,>(a: T) => <A.b c='\\' d-e={<></>} {...a}>it's {a /* } */}<br/></A.b>")]
    public void Accepts(string path, string source) =>
        Assert.Null(Parse(source, path).Error);

    [Theory]
    [InlineData("let a; let a", "already declared")]
    [InlineData("import a from 'a'; class a {}", "already declared")]
    [InlineData("{ { var a } let a }", "already declared")]
    [InlineData("(a) => { let a }", "already declared")]
    [InlineData("a + 1 = 2", "cannot be assigned")]
    [InlineData("a?.b = 1", "optional chain")]
    [InlineData("const a", "needs a value")]
    [InlineData("({ a = 1 })", "takes `:`")]
    [InlineData("a ?? b || c", "unclear")]
    [InlineData("function f() { await g() }", "not async")]
    [InlineData("break", "outside any loop")]
    [InlineData("return", "outside any function")]
    [InlineData("export { a }", "never declared")]
    [InlineData("class A { m() { this.#b } }", "#b")]
    [InlineData("f(a b)", "`,` or `)`")]
    [InlineData("'a", "never closed")]
    [InlineData("function f() {", "never closed")]
    [InlineData("<template>a", "never closed")]
    [InlineData("<template >a</template>", "Expected an expression")]
    [InlineData("class A { static <template></template> }", "Expected")]
    [InlineData("<template></template>;<template></template>", "already has a default export")]
    [InlineData("let a: number", "Expected")]
    public void Refuses(string source, string message) =>
        Assert.Contains(message, Parse(source, "a.gjs").Error?.Message, StringComparison.Ordinal);

    [Fact]
    public void Resolves_names_to_their_bindings()
    {
        var script = Parse("import { a as b, type T } from 'm'; b(g); function f(x: T = b) { { var b = 1; } return <template></template>; } b.c");
        var import = script.Scope.Lookup("b")!;

        Assert.Equal(("m", "a", 3), (import.Module, import.ImportedName, import.References.Count));
        Assert.True(script.Scope.Lookup("T") is { IsTypeOnly: true, IsUsedInTypes: true });
        Assert.Equal(BindingKind.Var, script.Templates[0].Scope.Lookup("b")!.Kind);
        Assert.Equal(["g"], script.Globals.Keys);
    }

    [Theory]
    [InlineData("", "(")]
    [InlineData("", "[")]
    [InlineData("", "{")]
    [InlineData("", "!")]
    [InlineData("", "`${")]
    [InlineData("", "a=>")]
    [InlineData("", "new ")]
    [InlineData("", "@")]
    [InlineData("", "class extends ")]
    [InlineData("", "a**")]
    [InlineData("", "<a>")]
    [InlineData("", "a<")]
    [InlineData("", "declare ")]
    [InlineData("", "a?(b):c=>")]
    [InlineData("", "async(")]
    [InlineData("let ", "[")]
    [InlineData("type A=", "(")]
    [InlineData("type A=(", "[")]
    [InlineData("namespace ", "a.")]
    public void Stops_at_endless_nesting(string start, string repeated) =>
        Assert.NotNull(Parse(start + string.Concat(Enumerable.Repeat(repeated, 50_000)), "a.tsx").Error);

    [Theory]
    [InlineData("a+")]
    [InlineData("a.")]
    [InlineData("a().")]
    [InlineData("if(a)b;else ")]
    public void Reads_long_chains_up_to_the_limit(string repeated)
    {
        Assert.Null(Parse(string.Concat(Enumerable.Repeat(repeated, 1400)) + "z").Error);
        Assert.Contains("nested too deeply", Parse(string.Concat(Enumerable.Repeat(repeated, 3001)) + "z").Error?.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Reads_a_long_list_of_comparisons() => Assert.Null(Parse(string.Concat(Enumerable.Repeat("a<b,", 50_000)) + "z").Error);

    [Fact]
    public void Counts_chains_inside_one_another_together() =>
        Assert.False(Parse("((a" + string.Join(')', Enumerable.Repeat(string.Concat(Enumerable.Repeat(".b", 1100)), 3))).HasTree);

    [Fact]
    public void Agrees_with_the_oracle_on_damaged_scripts()
    {
        const string source = "import a, { b } from 'c'; export const d = async ({ e = 1 }, ...f) => { for (let g of f) if (g) h = `i${e}` / 2; else [j, k] = /l/g; }; "
            + "class M extends a { static n = 1; get o() { try { return b?.p(new a) ?? { q: 1, r() {} }; } catch (s) { switch (s) { case 1: break; } } } }";
        var random = new Random(1);
        Assert.All(Enumerable.Range(0, 3000).Select(_ => source.Remove(random.Next(source.Length - 6), random.Next(1, 6))), damaged => Assert.Equal(
            Record.Exception(() => new Acornima.Parser().ParseModule(damaged)) is null,
            Parse(damaged, "a.mjs").Error is null));
    }

    private static Script Parse(string source, string path = "a.gts") => ScriptParser.Parse(source, ScriptOptions.ForPath(path));
}
