using System.Text;
using System.Text.RegularExpressions;
using Bellows.Workspace.Files;

namespace Bellows.Workspace.Output;

/// <summary>
/// Recognizes what an earlier run wrote. It goes by content, since a marker file would be deployed with the output,
/// and the official tools leave none.
/// </summary>
/// <param name="root">The project's folder.</param>
/// <param name="atStake">The real paths of the files that the plan replaces or deletes.</param>
internal sealed partial class EarlierOutput(OutputPlan plan, string root, IReadOnlyList<string> atStake)
{
    private const int SampleBytes = 1 << 18;

    private readonly Dictionary<string, bool> _sites = [];
    private readonly Dictionary<string, OutputFile> _planned =
        plan.Files.DistinctBy(file => file.Name).ToDictionary(file => plan.PathOf(file.Name));

    private bool? _holdsModules;

    public bool Includes(string file)
    {
        if (plan.Kind == OutputKind.Report)
        {
            return !ProjectFiles.IsCode(file) && ReportSign().IsMatch(SampleOf(file));
        }

        // A link in the folder leads to it, so what made the folder says nothing about it.
        if (!RealPaths.IsWithin(file, plan.Folder))
        {
            return IsCompiled(file);
        }

        if (plan.Kind != OutputKind.Modules)
        {
            return IsInSite(file);
        }

        if (plan.Empties)
        {
            return IsInSite(file) || (_holdsModules ??= HoldsModules());
        }

        // A folder that is not emptied may mix output with other files. There, a file shows its own sign if it can.
        return !RealPaths.IsLink(file) && (WouldHaveSign(file) ? IsCompiled(file) : _holdsModules ??= HoldsModules());
    }

    private bool WouldHaveSign(string file) =>
        _planned.ContainsKey(file + ".map")
        || (_planned.GetValueOrDefault(file)?.Content is { } content && CompilerSign().IsMatch(SampleOf(content)));

    /// <summary>A folder may hold several builds, such as <c>dist/staging</c> and <c>dist/electron</c>.</summary>
    private bool IsInSite(string path)
    {
        if (DiskView.ParentOf(path) is not { } folder || !RealPaths.IsWithin(folder, plan.Folder))
        {
            return false;
        }

        if (!_sites.TryGetValue(folder, out var isInSite))
        {
            _sites[folder] = isInSite = IsInSite(folder) || IsSite(folder) || IsElectronApp(folder);
        }

        return isInSite;
    }

    public static bool IsElectronApp(string folder) =>
        SampleOf($"{folder}/package.json").Contains("\"main.mjs\"", StringComparison.Ordinal)
        && IsSite($"{folder}/app");

    private static bool IsSite(string folder)
    {
        if (IsBuiltPage(folder, "index.html") || IsBuiltPage(folder, "tests/index.html"))
        {
            return true;
        }

        // A deployment may have taken the page away.
        var assets = $"{folder}/assets";
        return Directory.Exists(assets) && Directory.EnumerateFiles(assets, "vendor*.js")
            .Any(script => SampleOf(script).Contains("window.EmberENV", StringComparison.Ordinal));
    }

    private static bool IsBuiltPage(string folder, string name)
    {
        var page = SampleOf($"{folder}/{name}");
        if (page.Contains("{{content-for", StringComparison.Ordinal))
        {
            return false;
        }

        return ConfigTag().IsMatch(page)
            || ViteScript().Matches(page).Any(tag => HasFileAt(folder, tag.Groups[1].Value));
    }

    /// <summary>The URL starts with a base that is no part of the folder.</summary>
    private static bool HasFileAt(string folder, string url)
    {
        var names = url.Split('/');
        return Enumerable.Range(0, names.Length)
            .Any(skipped => File.Exists($"{folder}/{string.Join('/', names[skipped..])}"));
    }

    private bool HoldsModules()
    {
        var shared = _planned.Keys.Where(path => File.Exists(path) && RealPaths.Of(path) == path).ToList();
        if (shared.Exists(IsCompiled) || atStake.All(path => !RealPaths.IsLink(path) && IsCompiled(path)))
        {
            return true;
        }

        // Declarations, and modules without source maps, carry no sign of their own.
        var isPublished = plan.Empties && IsPublishedFolder();
        return !_planned.Keys.Any(path => _planned.ContainsKey(path + ".map"))
            && shared.Exists(path => isPublished || (_planned[path].Content is [_, ..] && _planned[path].IsAt(path)));
    }

    private bool IsPublishedFolder()
    {
        var name = Path.GetRelativePath(root, plan.Folder).Replace('\\', '/');
        return name is "dist" or "declarations"
            || SampleOf($"{root}/package.json").Contains($"\"./{name}/", StringComparison.Ordinal);
    }

    private static bool IsCompiled(string file) =>
        file.EndsWith(".map", StringComparison.Ordinal)
        || File.Exists(file + ".map")
        || file.Contains("/_app_/", StringComparison.Ordinal)
        || CompilerSign().IsMatch(SampleOf(file));

    private static string SampleOf(ReadOnlySpan<byte> bytes) =>
        Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, SampleBytes)]);

    /// <summary>The start of a file. For one that cannot be read, a text that has no sign.</summary>
    private static string SampleOf(string path)
    {
        const string Unknown = "?";
        try
        {
            // Opening a pipe would wait for its writer.
            if (!File.Exists(path) || FileStatus.Of(path) is { IsRegular: false })
            {
                return Unknown;
            }

            using var handle = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            var bytes = new byte[Math.Min(RandomAccess.GetLength(handle), SampleBytes)];
            return SampleOf(bytes.AsSpan(0, RandomAccess.Read(handle, bytes, 0)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Unknown;
        }
    }

    [GeneratedRegex("""<meta [^>]*name="?[^" >]+/config/environment\b""")]
    private static partial Regex ConfigTag();

    [GeneratedRegex("""<script (?:async )?type="module" crossorigin src="([^"?]+)""")]
    private static partial Regex ViteScript();

    [GeneratedRegex("""\A\{"file":|\bblock: "\[\[""")]
    private static partial Regex CompilerSign();

    // A clean run writes nothing. The last two are the usual formats of custom formatters.
    [GeneratedRegex("""\A\s*(\{\})?\s*\z|"filePath":|/sarif-2\.|\d problems?\b|\A::\w+ file=|<testsuite|<checkstyle""")]
    private static partial Regex ReportSign();
}
