using System.Text;
using Bellows.Workspace;

namespace Bellows.Codemods.Support;

/// <summary>What all codemods share: finding files, and writing or showing the changes.</summary>
internal static class CodemodRun
{
    /// <summary>Without paths, the working directory. A codemod sees every file before any is written.</summary>
    public static Outcome[] Over(string[] paths, string[] extensions, Func<SourceFile[], Outcome[]> codemod)
    {
        var found = Find(paths, extensions);
        var (files, problems) = (new SourceFile?[found.Length], new string?[found.Length]);
        Workers.For(found.Length, i => files[i] = SourceFile.Read(found[i], out problems[i]));
        var unreadable = found.Zip(problems).Where(entry => entry.Second is not null).Select(entry => new Outcome { Failure = new Remark(entry.First, entry.Second!) });
        return [.. codemod([.. files.OfType<SourceFile>()]), .. unreadable];
    }

    public static Outcome[] ForEach(SourceFile[] files, Func<SourceFile, Outcome> codemod)
    {
        var outcomes = new Outcome[files.Length];
        Workers.For(files.Length, i =>
        {
            try
            {
                outcomes[i] = codemod(files[i]);
            }
            catch (Exception error) when (error is not ProjectException)
            {
                outcomes[i] = new Outcome { Failure = new Remark(files[i].Path, FileProblem.DescribeFault(error)) };
            }
        });
        return outcomes;
    }

    /// <summary>Writes the changes, unless it is a dry run, and gives what to print on the two streams.</summary>
    public static (string Output, string Errors) Finish(Outcome[] outcomes, bool isDryRun)
    {
        new WriteObstacles().Skip(outcomes);
        var targets = new HashSet<string>();
        foreach (var outcome in outcomes)
        {
            if (outcome.Change is { NewPath: { } target } change && (Path.Exists(target) || !targets.Add(target)))
            {
                outcome.Change = null;
                outcome.Skipped.Add(new Remark(change.File.Path, $"{Show(target)} is in the way"));
            }
        }

        var changed = Array.FindAll(outcomes, outcome => outcome.Change is not null);
        var diffs = new string?[changed.Length];
        Workers.For(changed.Length, i =>
        {
            var change = changed[i].Change!;
            diffs[i] = isDryRun ? UnifiedDiff.Of(change) : null;
            if (!isDryRun && Write(change) is { } problem)
            {
                (changed[i].Change, changed[i].Failure) = (null, new Remark(change.File.Path, problem));
            }
        });
        return (string.Concat(diffs) + Summarize(outcomes, isDryRun), string.Concat(outcomes.Select(outcome => outcome.Failure is { } failure ? $"{PlaceOf(failure)}  error  {failure.Reason}\n" : "")));
    }

    public static string Show(string path) => CodeFrame.Printable(Path.GetRelativePath(".", path).Replace('\\', '/'));

    private static string[] Find(string[] paths, string[] extensions)
    {
        var disk = new DiskView();
        var finder = new FileFinder(Environment.CurrentDirectory, name => extensions.Contains(Path.GetExtension(name).ToString()))
        {
            Excluded = [new Glob("**/node_modules/**"), new Glob("dist/**"), new Glob("tmp/**"), new Glob("blueprints/**")],
            UsesGitIgnore = true,
        };
        return [.. (paths.Length == 0 ? ["."] : paths).SelectMany(FilesOf).Select(path => disk.RealPath(DiskView.Normalize(Path.GetFullPath(path)))).Distinct().Order(StringComparer.Ordinal)];

        List<string> FilesOf(string path) =>
            File.Exists(path) ? (extensions.Contains(Path.GetExtension(path)) ? [path] : [])
            : finder.Find(path) is var files && (files.Count > 0 || Directory.Exists(path)) ? files
            : throw new ProjectException($"No file matches `{CodeFrame.Printable(path)}`");
    }

    /// <summary>The old files go only once the new one is whole.</summary>
    private static string? Write(Change change)
    {
        try
        {
            var bytes = change.File.Content.Encode(change.Text);
            var path = change.NewPath ?? change.File.Path;
            if (!AtomicFile.TryWrite(path, bytes, out var problem, model: change.File.Path) || change.NewPath is null)
            {
                return problem;
            }

            File.Delete(change.File.Path);
            if (change.Absorbed is { } absorbed)
            {
                File.Delete(absorbed.Path);
            }

            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return $"{Show(change.NewPath ?? change.File.Path)} was written, but what it replaces could not be removed: {FileProblem.Describe(error, change.File.Path)}";
        }
        catch (EncoderFallbackException)
        {
            return "The new text is not valid Unicode";
        }
    }

    private static string PlaceOf(Remark remark) => Show(remark.Path) + (remark.Position is var (line, column) ? $":{line}:{column + 1}" : "");

    private static string Summarize(Outcome[] outcomes, bool isDryRun)
    {
        var verb = isDryRun ? "would change" : "changed";
        var changes = outcomes.Select(outcome => outcome.Change).OfType<Change>()
            .Select(change => $"{verb}  {Show(change.File.Path)}{(change.Absorbed is null ? "" : " + " + Show(change.Absorbed.Path))}{(change.NewPath is null ? "" : " -> " + Show(change.NewPath))}\n").ToList();
        var skips = outcomes.SelectMany(outcome => outcome.Skipped).Select(remark => $"skipped  {PlaceOf(remark)}  {CodeFrame.Printable(remark.Reason)}\n").ToList();
        return $"{string.Concat(changes)}{string.Concat(skips)}{changes.Count} {verb}, {skips.Count} skipped, {outcomes.Count(outcome => outcome.Failure is not null)} failed\n";
    }
}
