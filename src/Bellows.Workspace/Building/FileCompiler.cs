using System.Text;
using Bellows.Compiler;
using Bellows.Compiler.Modules;
using Bellows.Compiler.Templates;
using Bellows.Syntax.Templates;
using Bellows.Text;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Workspace.Building;

internal enum CompileOutput
{
    Js,
    Hbs,
    Wire,
    Ast,
}

internal sealed record CompileRequest(string[] Paths, EmberVersion? Ember, bool IsProduction, CompileOutput Output);

/// <param name="Path">Relative to the working directory.</param>
/// <param name="OutputName">Relative to the output folder.</param>
internal sealed record CompiledFile(string Path, string OutputName)
{
    /// <summary>UTF-8; null when the file could not be compiled.</summary>
    public byte[]? Output { get; set; }

    /// <summary>What is wrong with the file as a whole.</summary>
    public string? Problem { get; set; }

    public List<(SourceText Source, Diagnostic Diagnostic)> Diagnostics { get; } = [];
}

/// <summary>Compiles files one by one, on all cores, with no project config and no resolution of names.</summary>
internal sealed class FileCompiler(CompileRequest request, Action<string> notice)
{
    private readonly DiskView _disk = new();
    private readonly string _workingFolder = DiskView.Normalize(".");

    private bool EmitsModules => request.Output is CompileOutput.Js or CompileOutput.Hbs;

    /// <summary><paramref name="take"/> gets the files one at a time and in order, as soon as they are done, so that it can let go of their output.</summary>
    public CompiledFile[] Run(Action<CompiledFile> take)
    {
        var files = request.Paths.SelectMany(Expand).DistinctBy(file => file.Path).ToArray();
        var options = ChooseOptions(out var projectRoot);
        var deferred = new CompiledModule?[files.Length];
        var (isDone, taken) = (new bool[files.Length], 0);
        FileBatch.ForEach("", [.. files.Select(file => file.Path)], FileBatch.Suits(files.Length, request.Paths), Start);
        if (deferred.OfType<CompiledModule>().ToArray() is { Length: > 0 } modules)
        {
            var start = Environment.TickCount64;
            DeferredTemplates.Complete(modules, projectRoot!, request.IsProduction);
            notice($"Bellows writes the wire formats of Ember {EmberVersion.NativeRange}, so the project's own compiler was used for {options.Ember}, which took {Environment.TickCount64 - start} ms.");
            foreach (var (i, module) in deferred.Index().Where(entry => entry.Item is not null))
            {
                Finish(i, module);
            }
        }

        return files;

        void Start(int index, ReadOnlySpan<byte> bytes)
        {
            var module = TryCompile(files[index], bytes, options);
            if (module is { Deferred.Count: > 0, HasErrors: false })
            {
                deferred[index] = module;
            }
            else
            {
                Finish(index, module);
            }
        }

        void Finish(int index, CompiledModule? module)
        {
            if (module is not null)
            {
                files[index].Diagnostics.AddRange(module.Problems);
                files[index].Output = module.HasErrors ? null
                    : EmitsModules ? Encoding.UTF8.GetBytes(module.Code!.EndsWith('\n') ? module.Code : module.Code + "\n")
                    : Lines(files[index], "block", module.Blocks, quotes: true);
            }

            lock (isDone)
            {
                for (isDone[index] = true; taken < files.Length && isDone[taken]; taken++)
                {
                    take(files[taken]);
                }
            }
        }
    }

    private static bool IsSource(string path) =>
        Path.GetExtension(path.AsSpan()) is ".hbs" or ".gjs" or ".gts" or ".js" or ".ts" or ".mjs" or ".mts" && !Path.GetFileNameWithoutExtension(path.AsSpan()).EndsWith(".d");

    private ModuleOptions ChooseOptions(out string? projectRoot)
    {
        var options = new ModuleOptions { Ember = request.Ember ?? EmberVersion.Latest, IsProduction = request.IsProduction };
        projectRoot = null;
        if (request.Output is CompileOutput.Js or CompileOutput.Wire && request.Ember?.IsNative != true)
        {
            var packages = new PackageCache(_disk);
            var owners = new[] { DiskView.Normalize(request.Paths[0]), _workingFolder }.Select(packages.OwnerOfFolder).OfType<Package>();
            var (project, installed) = owners.Select(owner => (owner, EmberVersion.Parse(packages.Resolve("ember-source", owner)?.Version ?? ""))).FirstOrDefault(found => found.Item2 is not null);
            options = options with { Ember = request.Ember ?? installed ?? EmberVersion.Latest };
            projectRoot = project?.Root;
            if (!options.Ember.IsNative && installed != options.Ember)
            {
                throw new ProjectException($"Bellows writes the wire formats of Ember {EmberVersion.NativeRange}; for {options.Ember} it needs that version's own compiler", $"run this in a project that has ember-source {options.Ember} installed");
            }
        }

        return options with
        {
            Target = request.Output == CompileOutput.Hbs ? TemplateTarget.Text : options.Ember.IsNative ? TemplateTarget.Wire : TemplateTarget.Deferred,
            Scripts = EmitsModules ? new ScriptPassOptions { IsDevelopment = !request.IsProduction } : null,
            WritesCode = EmitsModules,
        };
    }

    private IEnumerable<CompiledFile> Expand(string argument)
    {
        var path = DiskView.Normalize(argument);
        var shown = Path.GetRelativePath(_workingFolder, path).Replace('\\', '/');
        if (!Directory.Exists(path))
        {
            return [new CompiledFile(shown, OutputNameOf(Path.GetFileName(path)))];
        }

        // A co-located template is compiled into its script's module.
        var prefix = shown == "." ? "" : shown + "/";

        // Listings that are kept make each collection longer, and only modules need them again.
        return (EmitsModules ? _disk : new DiskView()).FilesUnder(path).Where(file => IsSource(file) && !(EmitsModules && HasScript($"{path}/{file}"))).Select(file => new CompiledFile(prefix + file, OutputNameOf(file)));
    }

    private bool HasScript(string file) => file.EndsWith(".hbs", StringComparison.Ordinal) && (_disk.IsFile(file[..^3] + "js") || _disk.IsFile(file[..^3] + "ts"));

    private string OutputNameOf(string file) => EmitsModules ? Path.ChangeExtension(file, ".js") : file + ".json";

    private CompiledModule? TryCompile(CompiledFile file, ReadOnlySpan<byte> bytes, ModuleOptions options)
    {
        try
        {
            return Compile(file, bytes, options);
        }
        catch (Exception error) when (error is not ProjectException)
        {
            file.Problem = FileProblem.DescribeFault(error);
            return null;
        }
    }

    private CompiledModule? Compile(CompiledFile file, ReadOnlySpan<byte> bytes, ModuleOptions options)
    {
        var templatePath = Path.GetExtension(file.Path.AsSpan()) is ".js" or ".ts" && EmitsModules && File.Exists(file.Path[..^2] + "hbs") ? file.Path[..^2] + "hbs" : null;
        TextFile? template = null;
        if (!(bytes.IsEmpty ? TextFile.TryRead(file.Path, out var read, out var problem) : TextFile.TryDecode(bytes, out read, out problem))
            || (templatePath is not null && !TextFile.TryRead(templatePath, out template, out problem)))
        {
            file.Problem = read is null ? problem : $"{templatePath}: {problem}";
            return null;
        }

        var source = new SourceText(file.Path, read.Text);
        if (!EmitsModules && Path.GetExtension(file.Path.AsSpan()) is ".js" or ".ts" or ".mjs" or ".mts" && !ModuleCompiler.MayHoldTemplates(read.Text))
        {
            file.Output = [];
            return null;
        }

        if (request.Output == CompileOutput.Ast)
        {
            var trees = TemplateTrees.Of(source, file.Diagnostics);
            file.Output = file.Diagnostics.Count > 0 ? null : Lines(file, "ast", trees.Select(tree => TemplateJson.Write(tree, source)), quotes: false);
            return null;
        }

        var full = EmitsModules ? DiskView.Normalize(file.Path) : "";
        return ModuleCompiler.Compile(source, !EmitsModules ? options : options with
        {
            ColocatedTemplate = template is null ? null : new SourceText(templatePath!, template.Text),
            IsComponent = CompilePlanner.IsComponentPath(full) && !HasScript(full),
        });
    }

    private static byte[] Lines(CompiledFile file, string key, IEnumerable<string> values, bool quotes)
    {
        var lines = new PooledBuffer<byte>(1 << 14);
        foreach (var value in values)
        {
            lines.Append("{\"file\":"u8).AppendJson(file.Path).Append(","u8).AppendJson(key).Append(":"u8);
            (quotes ? lines.AppendJson(value) : lines.AppendUtf8(value)).Append("}\n"u8);
        }

        var bytes = lines.Written.ToArray();
        lines.Release();
        return bytes;
    }
}
