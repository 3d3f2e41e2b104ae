namespace Bellows.Linting;

/// <summary>The command line of <c>bellows lint</c>.</summary>
internal sealed record LintOptions
{
    public required string WorkingDirectory { get; init; }

    /// <summary>Files, folders and globs. None, or <c>-</c>, means standard input.</summary>
    public string[] Patterns { get; init; } = [];

    /// <summary>Null turns ignoring off, <c>.gitignore</c> included.</summary>
    public string[]? IgnorePatterns { get; init; }

    public bool AllowsUnmatchedPatterns { get; init; }

    public string? InputFileName { get; init; }

    public (int Index, int Count)? Shard { get; init; }

    public string? ConfigJson { get; init; }

    public string? ConfigPath { get; init; }

    public bool SkipsConfigFile { get; init; }

    public string[] Rules { get; init; } = [];

    public bool ReadsComments { get; init; } = true;

    public bool? ReportsUnusedDirectives { get; init; }

    public bool Fixes { get; init; }

    public bool PrintsConfig { get; init; }

    public bool CountsDisables { get; init; }

    public string Format { get; init; } = "pretty";

    /// <summary>Empty asks for a name with the date in it.</summary>
    public string? OutputFile { get; init; }

    public bool IsQuiet { get; init; }

    public bool IsVerbose { get; init; }

    public bool PrintsFullPaths { get; init; }

    public bool UsesColor { get; init; }

    public int? MaxWarnings { get; init; }

    public bool UpdatesTodos { get; init; }

    public bool IncludesTodos { get; init; }

    public bool CleansTodos { get; init; }

    public bool CompactsTodos { get; init; }

    /// <summary>0 means never.</summary>
    public int? DaysToWarn { get; init; }

    public int? DaysToError { get; init; }

    /// <summary>Then a todo without a finding proves nothing, and is kept.</summary>
    public bool OverridesConfig => ConfigJson is not null || ConfigPath is not null || SkipsConfigFile || Rules.Length > 0 || !ReadsComments;

    public bool Shows(Severity severity) => severity == Severity.Error || (!IsQuiet && (severity == Severity.Warning || IncludesTodos));
}
