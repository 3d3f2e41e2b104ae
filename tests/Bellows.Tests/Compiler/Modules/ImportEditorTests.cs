using Bellows.Compiler.Modules;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Tests.Compiler.Modules;

public sealed class ImportEditorTests
{
    [Theory]
    [InlineData("import a, { x, b as c } from 'm';", "import a, { b as c } from 'm';")]
    [InlineData("import x, * as a from 'm' with { type: 'json' }", "import * as a from 'm' with { type: 'json' }")]
    [InlineData("import { x } from 'm'; f()", " f()")]
    [InlineData("f() // a;\nimport x from 'm';\n(g)()", "f() // a;\n;\n(g)()")]
    public void Drops_specifiers(string source, string expected) =>
        Assert.Equal(expected, Edit(source, context => context.Imports.Drop(context.Script.Scope.Lookup("x")!.Import!)));

    [Theory]
    [InlineData("#!node\nf()", "#!node\nimport { x } from \"m\";\nf()")]
    [InlineData("import 'a'\n;(x) => 1", "import 'a'\n;\nimport { x as x1 } from \"m\";(x) => 1")]
    [InlineData("<template>{{x}}</template>", "import { x as x1 } from \"m\";\n<template>{{x}}</template>")]
    public void Adds_imports_under_free_names(string source, string expected) =>
        Assert.Equal(expected, Edit(source, context => context.Imports.AddNamed("m", "x")));

    private static string Edit(string source, Action<ScriptContext> edit)
    {
        var context = new ScriptContext(new SourceText("a.gjs", source), ScriptParser.Parse(source, ScriptOptions.ForPath("a.gjs")), new ScriptPassOptions());
        edit(context);
        context.Imports.Apply();
        return context.Edits.Apply();
    }
}
