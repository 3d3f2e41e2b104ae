using Bellows.Protocol;

namespace Bellows.Scaffolding.Publishing;

/// <summary>Which of an addon's files a choice covers.</summary>
internal sealed class ModuleSet(IEnumerable<string> include, IEnumerable<string> exclude)
{
    private readonly Glob[] _include = [.. include.Select(ToGlob)];
    private readonly Glob[] _exclude = [.. exclude.Select(ToGlob)];

    public static ModuleSet Of(FilePatterns? patterns) => new(patterns?.Include ?? [], patterns?.Exclude ?? []);

    /// <param name="paths">The names of one file: a pattern may be for its source, or for its built path.</param>
    public bool Has(params string[] paths) => Matches(_include, paths) && !Matches(_exclude, paths);

    private static bool Matches(Glob[] globs, string[] paths) =>
        paths.Any(path => globs.Any(glob => glob.IsMatch(path)));

    private static Glob ToGlob(string pattern) =>
        new(pattern.StartsWith("./", StringComparison.Ordinal) ? pattern[2..] : pattern);
}
