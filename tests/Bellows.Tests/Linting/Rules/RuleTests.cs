namespace Bellows.Tests.Linting.Rules;

public sealed class RuleTests
{
    [Theory]
    [InlineData("no-negated-condition", "{{#if (not @loading @failed)}}Ready{{/if}}", 0)]
    [InlineData("no-negated-condition", "{{#if a}}{{else if (not (eq b c) d)}}e{{/if}}", 0)]
    [InlineData("no-negated-condition", "{{if (not)}}", 0)]
    [InlineData("no-unsupported-role-attributes", """<input type="text" aria-label="Postcode" aria-placeholder="AB1 2CD" />""", 0)]
    [InlineData("no-unsupported-role-attributes", """<input type="search" aria-placeholder="a"><input type="password" aria-required="true">""", 0)]
    [InlineData("no-unsupported-role-attributes", """<a href="/" aria-expanded="true"></a><select multiple aria-multiselectable="true"></select>""", 0)]
    [InlineData("no-unsupported-role-attributes", """<input type="text" list="a" aria-placeholder="a">""", 1)]
    [InlineData("require-button-type", "<Form as |button|><button /></Form>", 0)]
    [InlineData("require-lang-attribute", """<html lang="ja"></html>""", 0)]
    [InlineData("no-invalid-link-text", """<a href="/" aria-labelledby={{a}}></a>""", 0)]
    [InlineData("anchor-has-content", """<a href="/"> &nbsp;{{""}}<img alt=""><i aria-hidden="true">a</i><b hidden>b</b></a>""", 1)]
    [InlineData("anchor-has-content", """<a href="/" aria-hidden></a><a href="/" aria-hidden=""></a><a href="/" aria-hidden={{a}}></a>""", 3)]
    [InlineData("anchor-has-content", """<a href="/" hidden={{false}}></a><a href="/" aria-label=" " title={{null}}></a>""", 2)]
    [InlineData("anchor-has-content", """<a href="/" aria-hidden="TRUE"></a><a href="/" aria-hidden={{true}}></a><a href="/" aria-hidden="{{'true'}}"></a>""", 0)]
    [InlineData("anchor-has-content", """<a href="/" hidden></a><a href="/" hidden={{a}}></a><a></a><A as |a|><a href="/"></a></A>""", 0)]
    [InlineData("anchor-has-content", """<a href="/">{{a}}</a><a href="/"><Icon /></a><a href="/" title="a"></a><a href="/"><p><img alt={{a}}></p></a>""", 0)]
    [InlineData("anchor-has-content", """<a href="/"><i aria-hidden>a</i></a><a href="/"><i hidden={{a}}>a</i></a><a href="/" aria-labelledby="a"></a>""", 0)]
    public void Reports(string rule, string template, int count) => AssertCount(rule, count, TestLinter.For(rule).Check(template));

    [Theory]
    [InlineData("no-implicit-this", "const release = '4.2';\n<template><small>{{release}}</small></template>", 0)]
    [InlineData("no-log", "import log from 'a'; <template>{{log 1}}</template>", 0)]
    [InlineData("no-log", "function a(log) {} <template>{{log 1}}</template>", 1)]
    [InlineData("no-builtin-form-components", "import Input from './input'; <template><Input /></template>", 0)]
    [InlineData("no-builtin-form-components", "import { Input as Field } from '@ember/component'; <template><Field /></template>", 1)]
    [InlineData("anchor-has-content", "const a = 1; <template><a href='/'></a></template>", 0)]
    [InlineData("no-undefined-names", "import type A from 'a'; <template><A /><b.c />{{d.e}}{{concat}}<F as |g|></F>{{g}}</template>", 6)]
    [InlineData("no-undefined-names", "(a) => <template><a.b as |C|><C /><:d /></a.b><@e /><this.f />{{if a (JSON.parse a)}}{{yield}}</template>", 0)]
    [InlineData("no-unavailable-this", "class A { <template>{{this.a}}</template> } function b() { return <template>{{this.a}}</template>; }", 0)]
    [InlineData("no-log", "// eslint-disable-next-line ember/template-no-log -- why\n<template>{{log 1}}\n{{log 2}}</template>", 1)]
    [InlineData("no-log", "/* eslint-disable */ <template>{{log 1}}{{! eslint-disable }}{{log 2}}{{! eslint-enable }}{{log 3}}</template>", 2)]
    public void Knows_the_script(string rule, string script, int count) => AssertCount(rule, count, TestLinter.For(rule, path: "a.gts").Check(script));

    [Theory]
    [InlineData("require-button-type", "<button ...attributes></button>", """<button type="button" ...attributes></button>""")]
    [InlineData("require-button-type", "<form><button type='a'></button></form>", """<form><button type="submit"></button></form>""")]
    [InlineData("link-rel-noopener", """<a target="_blank" rel="me nofollow"></a>""", """<a target="_blank" rel="me nofollow noopener noreferrer"></a>""")]
    [InlineData("no-duplicate-attributes", "{{a b=1 b=2}}", "{{a b=2}}")]
    [InlineData("no-unnecessary-component-helper", """{{#component "a-b" as |c|}}{{c}}{{/component}}""", "{{#a-b as |c|}}{{c}}{{/a-b}}")]
    [InlineData("no-only-default-slot", "<A><:default as |b|>{{b}}</:default></A>", "<A as |b|>{{b}}</A>")]
    [InlineData("no-negated-condition", "{{#if (not (gt a b))}}c{{/if}}", "{{#unless (gt a b)}}c{{/unless}}")]
    [InlineData("no-curly-component-invocation", """{{#a-b c="&amp;" d=(e)}}{{/a-b}}""", """<AB @c={{"&amp;"}} @d={{(e)}}></AB>""")]
    [InlineData("no-multiple-empty-lines", "a\r\n\r\n\r\n\r\nb\r\n\r\n\r\n", "a\r\n\r\nb\r\n\r\n")]
    [InlineData("sort-invocations", "<A\n  {{! why }}\n  @b=1\n  @a=2\n/>", "<A\n  @a=2\n  {{! why }}\n  @b=1\n/>")]
    [InlineData("sort-invocations", "<a ...attributes id='b'></a>", null)]
    [InlineData("no-unnecessary-concat", """<A @b="{{c}}" aria-expanded="{{d}}" />""", null)]
    [InlineData("no-unnecessary-curly-strings", """{{"<b>"}}{{" "}}<a b="c {{'"'}}"></a>""", null)]
    [InlineData("no-redundant-role", """<input type="text" role="checkbox">""", null)]
    [InlineData("no-trailing-spaces", "<pre>\na \n</pre>", null)]
    [InlineData("no-multiple-empty-lines", "<pre>a\n\n\n\nb</pre>", null)]
    [InlineData("no-action-modifiers", "<a href='/' {{action this.b}}></a><p {{action this.b on='keyup'}}></p>", null)]
    [InlineData("modifier-name-case", "<a {{this.onClick}}></a>", null)]
    [InlineData("simple-unless", "{{#unless a~}} b {{else}} c {{/unless}}", null)]
    public void A_fix_keeps_the_meaning_or_is_left_out(string rule, string template, string? expected)
    {
        Assert.NotEmpty(TestLinter.For(rule).Check(template));
        Assert.Equal(expected ?? template, TestLinter.For(rule).Fix(template));
    }

    [Theory]
    [InlineData("require-button-type", "const a: Array<string> = ['Close'];\n<template><button>{{a}}</button></template>", "<button>", """<button type="button">""")]
    [InlineData("no-obscure-array-access", "import { get } from '@ember/helper'; <template>{{@a.[0]}}</template>", "@a.[0]", "get @a \"0\"")]
    [InlineData("no-obscure-array-access", "<template>{{@a.[0]}}</template>", "@a.[0]", "@a.[0]")]
    public void A_fix_leaves_the_script_alone_and_uses_only_what_it_imports(string rule, string script, string before, string after) =>
        Assert.Equal(script.Replace(before, after), TestLinter.For(rule, path: "a.gts").Fix(script));

    [Theory]
    [InlineData("{{! template-lint-disable no-log no-with }}\na", "a")]
    [InlineData("{{!-- template-lint-disable no-with no-log --}}{{log 1}}", "{{!-- template-lint-disable no-log --}}{{log 1}}")]
    [InlineData("<a b {{! template-lint-disable no-log }}></a>", "<a b></a>")]
    public void Unused_disables_are_removed(string template, string expected) =>
        Assert.Equal(expected, new TestLinter(TestLinter.Rules(("no-log", "true")), "a.hbs") { Options = new() { ReportsUnusedDirectives = true, ReportsDisablesOfOffRules = true } }.Fix(template));

    [Fact]
    public void Rules_that_undo_each_other_still_settle()
    {
        var linter = new TestLinter(TestLinter.Rules(("sort-invocations", "true"), ("attribute-order", """{"order":["attributes","arguments","modifiers"]}""")), "a.hbs");
        var once = linter.Fix("<A b @c />");
        Assert.Equal(once, linter.Fix(once));
    }

    [Theory]
    [InlineData("block-indentation", "", "<p>\n", "</p>\n", "")]
    [InlineData("block-indentation", "", "<p>\na\n</p>", "", "")]
    [InlineData("no-chained-this", "{{", "this.", "", "a}}")]
    public void A_fix_does_not_take_a_round_for_each_finding(string rule, string first, string opening, string closing, string last)
    {
        var template = first + string.Concat(Enumerable.Repeat(opening, 50)) + string.Concat(Enumerable.Repeat(closing, 50)) + last;
        var linter = TestLinter.For(rule);
        Assert.NotEmpty(linter.Check(template));
        Assert.Empty(linter.Check(Round(Round(template))));

        string Round(string text)
        {
            var edits = new Bellows.Text.TextEdits(text);
            linter.Check(text).SelectMany(finding => finding.Fix!.Edits).ToList().ForEach(edit => edits.Replace(edit.Span, edit.Text));
            return edits.Apply();
        }
    }

    private static void AssertCount(string rule, int count, List<Bellows.Linting.Engine.Finding> findings) =>
        Assert.Equal(Enumerable.Repeat(rule, count), findings.Select(finding => finding.Rule));
}
