using Bellows.Scaffolding.Projects;
using Bellows.Workspace;

namespace Bellows.Tests.Scaffolding;

public sealed class ProgramsTests
{
    [Theory]
    [InlineData("a@^1 || >=2", "\"a@^1 || >=2\"")]
    [InlineData("a&b", "\"a&b\"")]
    [InlineData(@"..\a\", @"""..\a\\""")]
    [InlineData("git+https://host/a%20b%20c", "\"git+https://host/a%20b%20c\"")]
    public void ABatchFileGetsEachArgumentInQuotes(string argument, string quoted) =>
        Assert.Equal($"/d /v:off /s /c \"\"C:\\my tools\\npm.cmd\" {quoted}\"", Programs.BatchCommandLine(@"C:\my tools\npm.cmd", [argument]));

    [Theory]
    [InlineData("a\" & b")]
    [InlineData("a\nb")]
    [InlineData("%PATH%")]
    [InlineData("a%PATH:~1%")]
    public void WhatQuotesCannotProtectIsRefused(string argument) => Assert.Throws<ProjectException>(() => Programs.BatchCommandLine("npm.cmd", [argument]));
}
