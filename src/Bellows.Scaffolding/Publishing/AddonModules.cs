using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using Bellows.Compiler.Modules;
using Bellows.Scaffolding.Changes;
using Bellows.Workspace.NodeHost;

namespace Bellows.Scaffolding.Publishing;

/// <summary>Compiles an addon's public modules, and all that they import, one file for each. Paths are relative to the source and output folders.</summary>
internal sealed class AddonModules
{
    private const string OwnRuntime = "-decorators.js";

    private static readonly string[] Extensions = [".gts", ".gjs", ".ts", ".js", ".mjs", ".hbs"];

    private readonly Package _package;
    private readonly AddonSettings _settings;
    private readonly AddonCompiler _compiler;
    private readonly string _folder;
    private readonly HashSet<string> _files;
    private readonly ConcurrentDictionary<string, bool> _reached = new();
    private readonly ConcurrentQueue<string> _waiting = new();

    public AddonModules(Package package, AddonSettings settings)
    {
        var disk = new DiskView();
        _compiler = new AddonCompiler(package, settings.Sources);
        (_package, _settings, _folder) = (package, settings, _compiler.Folder);
        _files = disk.IsFolder(_folder) ? [.. disk.FilesUnder(_folder).Where(file => !file.EndsWith(".d.ts", StringComparison.Ordinal))] : throw new ProjectException($"There is no folder {_folder}");
    }

    public ConcurrentDictionary<string, byte[]> Output { get; } = new();

    /// <summary>The built paths of modules that the app re-exports.</summary>
    public ConcurrentBag<string> Reexported { get; } = [];

    /// <summary>Style sheets that still need Sass, Less or CSS modules.</summary>
    public ConcurrentBag<PendingSheet> Sheets { get; } = [];

    public ConcurrentBag<(bool IsError, string Text)> Problems { get; } = [];

    public void Compile()
    {
        foreach (var twins in _files.Where(IsModule).GroupBy(StemOf).Where(group => group.Count() > 1))
        {
            var names = string.Join(" and ", twins.Select(_compiler.Shown));
            Problems.Add((true, $"error  {names} would be the same module\n"));
        }

        foreach (var file in _files.Where(file => IsModule(file) ? IsPublic(file) : !IsScript(file) && _settings.KeptAssets.Has(file)))
        {
            Reach(file);
        }

        while (!_waiting.IsEmpty)
        {
            var wave = _waiting.ToArray();
            _waiting.Clear();
            Workers.For(wave.Length, index => Build(wave[index]));
        }
    }

    private static bool IsScript(string file) => Extensions.Contains(Path.GetExtension(file));

    private static string StemOf(string file) => file[..file.LastIndexOf('.')];

    private static string Relative(string from, string to) =>
        Path.GetRelativePath(Path.GetDirectoryName("/" + from)!, "/" + to).Replace('\\', '/') is var path && path.StartsWith("../", StringComparison.Ordinal) ? path : "./" + path;

    private bool IsModule(string file) => IsScript(file) && !IsColocatedTemplate(file);

    private bool IsColocatedTemplate(string file) =>
        file.EndsWith(".hbs", StringComparison.Ordinal)
        && !_compiler.IsBareTemplate(file)
        && (_files.Contains(StemOf(file) + ".js") || _files.Contains(StemOf(file) + ".ts"));

    private bool IsPublic(string file) => _settings.PublicEntrypoints.Has(StemOf(file) + ".js", file) || _settings.AppReexports.Has(StemOf(file) + ".js", file);

    // A private module gets a name that `exports` patterns do not lead anyone to.
    private string BuiltPathOf(string file) => IsScript(file) ? StemOf(file) + (IsPublic(file) ? "" : $"-{XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(file)):x8}") + ".js"
        : _settings.FollowsAddonDev && _settings.KeptAssets.Has(file) ? file
        : _compiler.IsCssModule(file) || file.EndsWith(".json", StringComparison.Ordinal) ? file + ".js"
        : Path.GetExtension(file) is ".scss" or ".sass" or ".less" ? (_files.Contains(StemOf(file) + ".css") ? file : StemOf(file)) + ".css"
        : file;

    private void Reach(string file)
    {
        if (_reached.TryAdd(file, true))
        {
            _waiting.Enqueue(file);
        }
    }

    private void Build(string file)
    {
        var (source, built) = ($"{_folder}/{file}", BuiltPathOf(file));
        try
        {
            if (IsScript(file))
            {
                BuildModule(file, built);
            }
            else if (built == file)
            {
                // An app's bundler reads only UTF-8.
                Output[file] = file.EndsWith(".css", StringComparison.Ordinal) ? Encoding.UTF8.GetBytes(Sources.Read(source).Text) : File.ReadAllBytes(source);
            }
            else if (file.EndsWith(".json", StringComparison.Ordinal))
            {
                var json = Sources.Read(source).Text;
                Output[file] = Encoding.UTF8.GetBytes(json);
                Output[built] = Encoding.UTF8.GetBytes($"export default {json.Trim()};\n");
            }
            else
            {
                Sheets.Add(new(source, Sources.Read(source).Text, built, _compiler.IsCssModule(file), null));
            }
        }
        catch (Exception error) when (error is ProjectException or IOException or UnauthorizedAccessException)
        {
            Problems.Add((true, $"error  {error.Message}\n"));
        }
    }

    private void BuildModule(string file, string built)
    {
        var (source, hasDefault) = (_compiler.Load(file), ModuleCompiler.IsTemplateFile(file));
        var ownRuntime = Relative(built, OwnRuntime);
        var options = _compiler.OptionsFor(file, ownRuntime);
        var published = DiskView.Normalize(Path.Combine(_package.Root, _settings.Output.Folder, built));
        options = options with
        {
            ScriptTransforms =
                [context => hasDefault = ModuleExports.HasDefault(context.Script), .. options.ScriptTransforms],
            ResolveImport = specifier => Resolve(specifier, file, source),
            SourceMapName = Path.GetRelativePath(DiskView.ParentOf(published)!, $"{_folder}/{file}").Replace('\\', '/'),
        };

        var styles = _compiler.StylesOf(file, sheet => Relative(built, sheet));
        var module = ModuleCompiler.Compile(source, styles.AddTo(options));
        Problems.Add((module.HasErrors, module.Render(module.HasErrors ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning)));
        if (module.Code is null)
        {
            return;
        }

        var code = _settings.FollowsAddonDev ? SheetImports.MoveToTop(module.Code) : module.Code;
        Output[built] = Encoding.UTF8.GetBytes($"{code}\n//# sourceMappingURL={Uri.EscapeDataString(Path.GetFileName(built))}.map\n");
        Output[built + ".map"] = Encoding.UTF8.GetBytes(module.Map!);
        if (_compiler.DecoratorRuntime is null && module.Code.Contains(ownRuntime, StringComparison.Ordinal))
        {
            Output.GetOrAdd(OwnRuntime, _ => File.ReadAllBytes(Path.Join(NodeProcess.Home, "js/runtime/decorators.js")));
        }

        foreach (var scoped in styles.Sheets)
        {
            if (_compiler.Pending(scoped, file) is { } pending)
            {
                Sheets.Add(pending);
            }
            else
            {
                Output[AddonCompiler.PathOf(scoped, file)] = Encoding.UTF8.GetBytes(scoped.Text);
            }
        }

        if (hasDefault && _settings.AppReexports.Has(built, file))
        {
            Reexported.Add(built);
        }
    }

    private string? Resolve(string specifier, string importer, SourceText source)
    {
        var query = specifier.IndexOf('?') is > 0 and var at ? specifier[at..] : "";
        var name = specifier[..^query.Length];
        var path = name.StartsWith('.') ? DiskView.Join($"{_folder}/{importer}/..", name) : name.StartsWith('#') ? SubpathImport(name) : null;
        if (path is null || (path != _folder && !DiskView.IsInside(path, _folder) && name.StartsWith('#')))
        {
            return null;
        }

        var stem = IsScript(path) ? StemOf(path) : path;
        string[] candidates = [path, .. Extensions.Select(extension => stem + extension), .. Extensions.Select(extension => $"{path}/index{extension}")];
        if (candidates.Where(file => DiskView.IsInside(file, _folder) && file != _folder).Select(file => file[(_folder.Length + 1)..]).FirstOrDefault(file => _files.Contains(file) && (!IsScript(file) || IsModule(file))) is not { } found)
        {
            var place = TextSpan.At(Math.Max(0, source.Text.IndexOf(specifier, StringComparison.Ordinal)));
            var error = new Diagnostic(place, $"`{specifier}` is not a file in {_settings.Sources.Folder}/");
            Problems.Add((true, CodeFrame.Render(source, error)));
            return null;
        }

        Reach(found);
        return Relative(importer, BuiltPathOf(found)) + query;
    }

    private string? SubpathImport(string name)
    {
        foreach (var entry in _package.Json.Member("imports").Members().OrderByDescending(entry => entry.Name.Length))
        {
            var parts = entry.Name.Split('*');
            if ((entry.Value.Text() ?? entry.Value.Member("import").Text() ?? entry.Value.Member("default").Text()) is { } target && target.StartsWith('.')
                && (parts.Length == 1 ? name == entry.Name : name.Length >= entry.Name.Length && name.StartsWith(parts[0], StringComparison.Ordinal) && name.EndsWith(parts[1], StringComparison.Ordinal)))
            {
                return DiskView.Join(_package.Root, parts.Length == 1 ? target : target.Replace("*", name[parts[0].Length..^parts[1].Length]));
            }
        }

        return null;
    }
}
