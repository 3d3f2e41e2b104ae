using Bellows.Linting.Todos;

namespace Bellows.Linting;

internal sealed record FileResult(string Path, List<Finding> Findings)
{
    /// <summary>Set if the file's part of the report was made ahead, by the thread that linted it.</summary>
    public string? PrettyLines { get; init; }
}

/// <summary>The outcome of a run. <paramref name="Files"/> are those with findings.</summary>
internal sealed record LintReport(List<FileResult> Files, LintOptions Options)
{
    public (int Added, int Removed) TodoChanges { get; init; }

    public Decay Decay { get; init; }

    public bool HasResults => Options.UpdatesTodos || Files.Exists(file => file.Findings.Exists(finding => finding.Severity != Severity.Todo || Options.IncludesTodos));

    public static int Count(IEnumerable<FileResult> files, Severity severity, bool onlyFixable = false)
    {
        var count = 0;
        foreach (var file in files)
        {
            foreach (var finding in file.Findings)
            {
                count += finding.Severity == severity && (!onlyFixable || finding.IsFixable == true) ? 1 : 0;
            }
        }

        return count;
    }

    /// <summary>Errors, then warnings, then todos.</summary>
    public IEnumerable<Finding> ShownBySeverity(FileResult file) => file.Findings.Where(finding => Options.Shows(finding.Severity)).OrderBy(finding => -(int)finding.Severity);
}
