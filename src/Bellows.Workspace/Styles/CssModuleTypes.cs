using System.Text;
using Bellows.Syntax.Styles;
using Bellows.Text;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Workspace.Styles;

internal enum DeclarationState
{
    Current,
    Outdated,

    /// <summary>Its style sheet is gone.</summary>
    Orphaned,
    Failed,
}

/// <param name="Problem">What to print when it failed.</param>
internal sealed record DeclarationResult(string Path, DeclarationState State, string? Problem = null);

/// <summary>Keeps a <c>.d.ts</c> beside each CSS module, laid out as type-css-modules does it.</summary>
internal sealed class CssModuleTypes(string root, bool writes)
{
    private const string Suffix = ".d.ts";
    private const string Opening = "declare const styles: ";

    /// <param name="folders">Every style sheet in these is a module. With none, the project's options say which are.</param>
    public DeclarationResult[] Run(string[] folders)
    {
        var packages = new PackageCache(new DiskView());
        var settings = packages.OwnerOfFolder(DiskView.Normalize(root)) is { } package ? StyleSettings.Of(package, packages) : null;
        var takesPlain = folders.Length > 0 || settings?.HasPlainModules == true;
        if (Array.Find(folders, folder => !Path.Exists(Path.Combine(root, folder))) is { } missing)
        {
            throw new ProjectException($"There is no folder `{missing}`");
        }

        var finder = new FileFinder(root, name => IsModule(name.EndsWith(Suffix) ? name[..^Suffix.Length] : name, takesPlain));
        var found = (folders.Length > 0 ? folders : ["app", "addon", "src"]).SelectMany(folder => File.Exists(Path.Combine(root, folder)) ? [folder] : finder.Find(folder));
        var sheets = found.Select(path => path.EndsWith(Suffix, StringComparison.Ordinal) ? path[..^Suffix.Length] : path).Distinct().Order(StringComparer.Ordinal).ToArray();
        var results = new DeclarationResult?[sheets.Length];
        Workers.For(sheets.Length, i => results[i] = Update(sheets[i], settings?.AreModulesLocal ?? true));
        return [.. results.OfType<DeclarationResult>()];
    }

    public static string Declare(IReadOnlyCollection<string> names)
    {
        var text = new StringBuilder(Opening).Append(names.Count == 0 ? "Record<string, never>;\n" : "{\n");
        foreach (var name in names)
        {
            text.Append("  readonly '").Append(JsonText.Quote(name)[1..^1].Replace("'", "\\'", StringComparison.Ordinal)).Append("': string;\n");
        }

        return text.Append(names.Count == 0 ? "" : "};\n").Append("\nexport default styles;\n").ToString();
    }

    private static bool IsModule(ReadOnlySpan<char> name, bool takesPlain) => StyleSettings.IsNamedAsModule(name) || (takesPlain && name.EndsWith(".css"));

    private static DeclarationResult Failure(string path, string problem) => new(path, DeclarationState.Failed, $"{CodeFrame.Printable(path)}  error  {problem}\n");

    private DeclarationResult? Update(string sheetPath, bool isLocal)
    {
        var (path, fullSheet) = (sheetPath + Suffix, Path.Combine(root, sheetPath));
        TextFile? old = null;
        if (File.Exists(fullSheet + Suffix) && !TextFile.TryRead(fullSheet + Suffix, out old, out var problem))
        {
            return Failure(path, problem);
        }

        if (!File.Exists(fullSheet))
        {
            return old?.Text.StartsWith(Opening, StringComparison.Ordinal) == true ? Remove(path) : null;
        }

        if (!TextFile.TryRead(fullSheet, out var file, out problem))
        {
            return Failure(sheetPath, problem);
        }

        var sheet = CssParser.Parse(file.Text, CssParser.SyntaxOf(sheetPath));
        if (sheet.Error is { } error)
        {
            return new DeclarationResult(sheetPath, DeclarationState.Failed, CodeFrame.Render(new SourceText(sheetPath, file.Text), error));
        }

        var text = Declare(new CssModuleNames(sheet, isLocal).Declared);
        text = old?.Text.Contains("\r\n", StringComparison.Ordinal) == true ? text.Replace("\n", "\r\n", StringComparison.Ordinal) : text;
        return text == old?.Text ? new DeclarationResult(path, DeclarationState.Current)
            : !writes || AtomicFile.TryWrite(fullSheet + Suffix, (old ?? new TextFile("", TextFile.Utf8)).Encode(text), out problem) ? new DeclarationResult(path, DeclarationState.Outdated)
            : Failure(path, problem);
    }

    private DeclarationResult Remove(string path)
    {
        try
        {
            if (writes)
            {
                File.Delete(Path.Combine(root, path));
            }

            return new DeclarationResult(path, DeclarationState.Orphaned);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Failure(path, FileProblem.Describe(error, path));
        }
    }
}
