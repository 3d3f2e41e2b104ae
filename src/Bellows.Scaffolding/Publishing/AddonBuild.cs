using System.Diagnostics;
using System.Text;
using Bellows.Scaffolding.Projects;
using Bellows.Workspace.NodeHost;
using Bellows.Workspace.Output;

namespace Bellows.Scaffolding.Publishing;

/// <summary>One build of a v2 addon. It needs Node only for Sass, CSS modules and declarations.</summary>
internal sealed class AddonBuild(string root, string? outDir, bool writesDeclarations, Action<string> print, Action<string> warn)
{
    public bool Run()
    {
        var clock = Stopwatch.StartNew();
        var package = new Package(root);
        var settings = new AddonSettings(package);
        if (settings.NeedsRollup is { } reason)
        {
            var rollup = Declarations.Tool(root, "rollup") ?? throw new ProjectException($"{reason}, and `rollup` is not installed", "install it, or give the addon's choices as bellows.addon in package.json");
            var code = Programs.Run(root, rollup, ["--config", .. outDir is null ? Array.Empty<string>() : ["--dir", outDir]]);
            if (code != 0)
            {
                NodeVersion.RequireOnPath(root);
            }

            warn($"note  {reason}, so the addon's own Rollup ran, for {clock.Elapsed.TotalSeconds:F1} s.\n");
            return code == 0;
        }

        var guard = new OutputGuard(root, [settings.SourceFolder, settings.PublicAssets?.Folder ?? "."], []);
        var folder = guard.LocateBuild(outDir ?? settings.OutputFolder);
        var modules = new AddonModules(package, settings);
        modules.Compile();
        warn(string.Concat(modules.Problems.Select(problem => problem.Text).Distinct().Order(StringComparer.Ordinal)));
        if (modules.Problems.Any(problem => problem.IsError))
        {
            return false;
        }

        if (!modules.Sheets.IsEmpty)
        {
            PendingSheet.Finish(root, [.. modules.Sheets], modules.Output);
        }

        foreach (var path in modules.Reexported)
        {
            var names = path.StartsWith("initializers/", StringComparison.Ordinal) || path.StartsWith("instance-initializers/", StringComparison.Ordinal) ? "export * from {0};\n" : "";
            var module = JsonText.Quote($"{package.Name}/{path[..^".js".Length]}");
            modules.Output["_app_/" + path] = Encoding.UTF8.GetBytes($"export {{ default }} from {module};\n{names.Replace("{0}", module)}");
        }

        // A folder named on the command line may hold anything, so only the addon's own is cleaned.
        var files = modules.Output.Select(file => new OutputFile(file.Key, file.Value)).ToList();
        var plan = new OutputPlan(folder, OutputKind.Modules, files, folder == DiskView.Join(root, settings.OutputFolder));
        guard.Check(plan);
        var declarations = writesDeclarations && settings.Declarations is not null ? Declarations.Locate(guard, root, settings) : null;
        OutputWriter.Write(plan);
        ManifestEdit.Set(root, "app-js", modules.Reexported.Select(path => ("./" + path, $"./{Path.GetRelativePath(root, DiskView.Join(root, settings.OutputFolder)).Replace('\\', '/')}/_app_/{path}")), settings.ChoosesReexports);
        PublishOtherFiles(settings);
        if (declarations is not null)
        {
            Declarations.Write(root, declarations, settings);
        }

        print($"Built {package.Name} in {clock.Elapsed.TotalSeconds:F2} s: {modules.Output.Keys.Count(path => !path.EndsWith(".map", StringComparison.Ordinal))} files.\n");
        return true;
    }

    private void PublishOtherFiles(AddonSettings settings)
    {
        if (settings.PublicAssets is var (folder, prefix, included, excluded))
        {
            // With no patterns, dot files count too: `.well-known` is a common asset.
            var (path, wanted, unwanted) = (DiskView.Join(root, folder), new ModuleSet(included, []), new ModuleSet(excluded, []));
            var files = new DiskView().FilesUnder(path, includesDotFiles: true).Where(file => (included is [] || wanted.Has(file)) && !unwanted.Has(file));
            var (from, to) = (Path.GetRelativePath(root, path).Replace('\\', '/'), $"/{prefix.Trim('/')}".TrimEnd('/'));
            ManifestEdit.Set(root, "public-assets", files.Select(file => ($"./{from}/{file}", $"{to}/{file}")), keepsEmpty: true);
        }

        foreach (var (file, target) in settings.Copies.Where(copy => File.Exists(DiskView.Join(root, copy.File))))
        {
            var copy = new OutputFile(Path.GetFileName(file), File.ReadAllBytes(DiskView.Join(root, file)));
            OutputWriter.Write(new(DiskView.Join(root, target), OutputKind.Configured, [copy], Empties: false));
        }
    }
}
