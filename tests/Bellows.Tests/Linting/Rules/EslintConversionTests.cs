namespace Bellows.Tests.Linting.Rules;

public sealed class EslintConversionTests
{
    private const string Old = "{{! template-lint-disable no-log }}";
    private const string Off = "{{! eslint-disable ember/template-no-log }}";
    private const string On = "{{! eslint-enable ember/template-no-log }}";
    private const string Log = "{{log 1}}";

    [Theory]
    [InlineData("{{~!-- template-lint-disable 'no-log' no-with --~}}" + Log, "{{~!-- eslint-disable ember/template-no-log, ember/template-no-with --~}}" + Log)]
    [InlineData(Old + Log + "{{! template-lint-enable no-log }}" + Log, Off + Log + On + Log)]
    [InlineData($"<p>{Old}{Log}</p>{Log}", $"<p>{Off}{Log}{On}</p>{Log}")]
    [InlineData($"<p>\r\n  {Old}\r\n  {Log}\r\n</p>{Log}", $"<p>\r\n  {Off}\r\n  {Log}\r\n  {On}\r\n</p>{Log}")]
    [InlineData($"a\n  <p\n    {Old}\n    b={Log}\n  >{Log}</p>", $"a\n  {Off}\n  <p\n    b={Log}\n    {On}\n  >{Log}</p>")]
    [InlineData($"<A b={Log} {Old} as |c|>{Log}</A>", $"{Off}\n<A b={Log} {On} as |c|>{Log}</A>")]
    [InlineData("{{! template-lint-disable }}" + Log, "{{! eslint-disable }}" + Log)]
    [InlineData($"<template>{Old}{Log}</template>;\nlet a = <template>{Log}</template>;", $"<template>{Off}{Log}{On}</template>;\nlet a = <template>{Log}</template>;")]
    [InlineData($"{Old}<p>{Old}</p>{Log}", null)]
    [InlineData($"{Off}<p>{Old}</p>{Log}", null)]
    [InlineData("a{{! template-lint-disable require-splattributes }}", null)]
    [InlineData("<template>{{! template-lint-disable }}</template>", null)]
    public void The_new_comments_silence_what_the_old_ones_did(string template, string? expected)
    {
        var path = template.StartsWith("<template>", StringComparison.Ordinal) ? "a.gjs" : "a.hbs";
        var converted = TestLinter.For("no-template-lint-directives", path: path).Fix(template);
        Assert.Equal(expected ?? template, converted);
        Assert.Equal(TestLinter.For("no-log", path: path).Check(template).Count, TestLinter.For("no-log", path: path).Check(converted).Count);
    }

    [Fact]
    public void A_comment_stays_if_its_rule_reports_beyond_its_reach()
    {
        const string template = "<p role='button' {{! template-lint-disable require-presentational-children }}><h1>a</h1></p>";
        var linter = new TestLinter(TestLinter.Rules(("no-template-lint-directives", "true"), ("require-presentational-children", "true")), "a.hbs");
        Assert.False(Assert.Single(linter.Check(template)).IsFixable);
    }
}
