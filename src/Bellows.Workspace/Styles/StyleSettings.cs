using System.Text.Json;
using Bellows.Compiler.ScopedStyles;
using Bellows.Workspace.Configuration;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Workspace.Styles;

/// <summary>How one package wants its styles treated: by its options, and by the style addons that it depends on.</summary>
internal sealed class StyleSettings
{
    private const string EmberScopedCss = "ember-scoped-css";

    private static readonly string[] UsualFolders = ["/components/", "/templates/", "/routes/"];

    private readonly Package _package;
    private readonly bool _scopesEverywhere;
    private readonly bool _followsEmberScopedCss;
    private readonly string[] _additionalRoots;

    /// <param name="options">Bellows's options, with those given to ember-scoped-css as <c>emberScopedCss</c>.</param>
    public StyleSettings(Package package, PackageCache packages, JsonElement options)
    {
        var (own, peer) = (options.Member("scopedCss"), options.Member("emberScopedCss"));
        var isPeerUsed = package.DependsOn(EmberScopedCss, includesDevelopment: true);
        var major = isPeerUsed && int.TryParse(packages.Resolve(EmberScopedCss, package)?.Version.Split('.')[0], out var installed) ? installed : 3;
        var layer = own.Member("layerName").Exists() ? own.Member("layerName") : peer.Member("layerName");
        _package = package;
        _scopesEverywhere = own.ValueKind is JsonValueKind.True or JsonValueKind.Object;
        _followsEmberScopedCss = isPeerUsed && own.ValueKind != JsonValueKind.False;
        _additionalRoots = [.. own.Member("additionalRoots").Texts(), .. peer.Member("additionalRoots").Texts()];
        Dialect = isPeerUsed ? major switch { 0 => StyleDialect.EmberScopedCss0, 1 or 2 => StyleDialect.EmberScopedCss1, _ => StyleDialect.EmberScopedCss3 }
            : package.DependsOn("glimmer-scoped-css", includesDevelopment: true) ? StyleDialect.GlimmerScopedCss
            : StyleDialect.Lexical;
        LayerName = !layer.Exists() ? (major < 2 ? "components" : null) : layer.Text() is { Length: > 0 } name ? name : null;
        IsScopedByDefault = options.Member("scopedByDefault").IsTrue();

        var modules = options.Member("cssModules");
        HasPlainModules = modules.Member("plain").Exists() ? modules.Member("plain").IsTrue()
            : package.DependsOn("embroider-css-modules", includesDevelopment: true) || package.DependsOn("type-css-modules", includesDevelopment: true);
        AreModulesLocal = modules.Member("mode").Text() != "global";
    }

    public StyleDialect Dialect { get; }

    public string? LayerName { get; }

    public bool IsScopedByDefault { get; }

    /// <summary>Any style sheet is a CSS module when a value is imported from it.</summary>
    public bool HasPlainModules { get; }

    public bool AreModulesLocal { get; }

    /// <summary>By the options in its package.json alone.</summary>
    public static StyleSettings Of(Package package, PackageCache packages)
    {
        var options = Setting.InManifest(package)["bellows"];
        options["scopedByDefault"].Flag();
        if (options["scopedCss"] is { Value.ValueKind: not (JsonValueKind.True or JsonValueKind.False) } scoped)
        {
            scoped.WithOnly("layerName", "additionalRoots")["additionalRoots"].Texts();
            _ = scoped["layerName"].Value.ValueKind == JsonValueKind.False ? null : scoped["layerName"].Text();
        }

        var modules = options["cssModules"].WithOnly("plain", "mode", "pattern");
        modules["plain"].Flag();
        modules["mode"].OneOf("local", "global");
        modules["pattern"].Text();
        return new(package, packages, options.Value);
    }

    public static bool IsStyleSheet(ReadOnlySpan<char> path) => Path.GetExtension(path) is ".css" or ".scss" or ".less";

    public static bool IsNamedAsModule(ReadOnlySpan<char> path) => IsStyleSheet(path) && Path.GetFileNameWithoutExtension(path).EndsWith(".module");

    public bool IsInAdditionalRoot(string file) => Array.Exists(_additionalRoots, root => DiskView.IsInside(file, Path.IsPathRooted(root) ? DiskView.Normalize(root) : DiskView.Join(_package.Root, root))
        || (DiskView.IsInside(file, _package.Root) && !file.AsSpan(_package.Root.Length).Contains("/node_modules/", StringComparison.Ordinal)
            && file.AsSpan(_package.Root.Length).Contains($"/{root.Trim('/')}/", StringComparison.Ordinal)));

    /// <summary>Where a module's co-located sheet may be, the likelier place first. None, unless such sheets are scoped there.</summary>
    public string[] ColocatedPathsOf(string file)
    {
        if (!_scopesEverywhere && !(_followsEmberScopedCss && (IsInUsualFolder(file) || IsInAdditionalRoot(file))))
        {
            return [];
        }

        var stem = file[..^Path.GetExtension(file.AsSpan()).Length];
        return Path.GetFileName(stem.AsSpan()) is "template" or "component" ? [$"{DiskView.ParentOf(file)}/styles.css", stem + ".css"] : [stem + ".css"];
    }

    private bool IsInUsualFolder(string file)
    {
        var path = DiskView.IsInside(file, _package.Root) ? file[_package.Root.Length..] : file;
        return Array.Exists(UsualFolders, folder => path.Contains(folder, StringComparison.Ordinal));
    }
}
