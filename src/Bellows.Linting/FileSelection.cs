using Bellows.Linting.Configuration;
using Bellows.Workspace.Files;

namespace Bellows.Linting;

/// <summary>Turns the command's patterns into the files to lint.</summary>
internal static class FileSelection
{
    public static List<string> Select(LintOptions options, LintConfig config)
    {
        // As in ember-template-lint, `!a` skips a. Negating it would skip everything else.
        var excluded = Array.ConvertAll(options.IgnorePatterns ?? [], pattern => new Glob(pattern is ['!', not '(', ..] ? pattern[1..] : pattern, GlobOptions.Dot));
        var finder = new FileFinder(options.WorkingDirectory, TemplateSites.IsLintable) { Excluded = excluded, UsesGitIgnore = options.IgnorePatterns is not null };
        var (files, seen) = (new List<string>(), CanRepeat(options.Patterns) ? new HashSet<string>() : null);
        foreach (var pattern in options.Patterns)
        {
            var isFile = File.Exists(Path.Combine(options.WorkingDirectory, pattern));
            var found = isFile ? [pattern.Replace(Path.DirectorySeparatorChar, '/')] : pattern == "" ? [] : finder.Find(pattern);
            if (found is [] && !options.AllowsUnmatchedPatterns)
            {
                throw new LintException($"No files match \"{pattern}\"; check the pattern, or pass --no-error-on-unmatched-pattern");
            }

            files.EnsureCapacity(files.Count + found.Count);
            foreach (var path in found)
            {
                var relative = LintFile.Relative(options.WorkingDirectory, path);
                if (!(isFile && Array.Exists(excluded, glob => glob.IsMatch(relative))) && !config.Ignores(relative) && seen?.Add(relative) != false)
                {
                    files.Add(path);
                }
            }
        }

        return options.Shard is var (index, count) ? [.. files.Where((_, position) => position % count == index - 1)] : files;
    }

    /// <summary>One pattern without choices starts from one folder, and finds each file once.</summary>
    private static bool CanRepeat(string[] patterns) => patterns is not [var only] || only.Contains('{');
}
