using System.IO.Hashing;
using System.Text;
using Bellows.Scaffolding.Changes;
using Bellows.Scaffolding.Electron;
using Bellows.Scaffolding.Publishing;

namespace Bellows.Scaffolding.Generators;

internal sealed record GeneratorOptions(bool IsDestroying, bool IsDryRun, bool IsForced, bool SkipsRouter, string? RoutePath);

/// <summary>Runs a built-in generator, forwards or backwards.</summary>
internal sealed class Generator(ProjectLayout layout, GeneratorOptions options)
{
    public static readonly string[] Types = [.. ModuleBlueprints.Types, .. TestBlueprints.Types.Select(type => type + "-test"), "blueprint", "electron", "electron-initializer"];

    /// <param name="writesTest">False when another blueprint supplies the test.</param>
    /// <returns>The lines to print.</returns>
    public string Run(string type, string? givenName, bool writesTest)
    {
        var name = new EntityName(givenName ?? (type == "electron" ? type : throw new ProjectException($"The {type} needs a name", $"bellows {(options.IsDestroying ? "destroy" : "generate")} {type} NAME")));
        var changes = new ChangeSet(layout.Root);
        if (options.IsDestroying)
        {
            // The flags that it was generated with need not be given again.
            foreach (var file in Variants().SelectMany(variant => FilesOf(variant, type, name, writesTest)).GroupBy(file => file.Path, file => Encoding.UTF8.GetBytes(file.Text)))
            {
                changes.Delete(file.Key, file);
            }
        }
        else
        {
            FilesOf(layout, type, name, writesTest).ForEach(file => changes.Create(file.Path, file.Text));
        }

        var finish = type == "route" && !options.SkipsRouter && layout.Destination.IsApp && layout.FindScript($"{layout.Destination.SourceFolder}/router") is { } router ? EditRouter(changes, router, name) : null;
        var report = changes.Apply(options.IsDryRun, options.IsForced);
        if (!options.IsDryRun)
        {
            finish?.Invoke();
        }

        var needed = options.IsDestroying ? null : type switch { "modifier" => "ember-modifier", "electron" => "electron", _ => null };
        return report == "" ? $"There is no {type} {name.Path} to destroy.\n"
            : report + (options.IsDestroying ? "" : NoteOnReach(type, name)) + (needed is null || layout.Package.DependsOn(needed, includesDevelopment: true) ? "" : $"It needs a package that the project lacks:  bellows install {needed}\n");
    }

    private static List<(string Path, string Text)> FilesOf(ProjectLayout layout, string type, EntityName name, bool writesTest)
    {
        switch (type)
        {
            case "electron":
                return [.. ElectronBlueprints.App];
            case "electron-initializer":
                return [ElectronBlueprints.Initializer(name.Path.Replace('/', '-'))];
            case "blueprint":
                return
                [
                    ($"blueprints/{name.Path}/index.{(layout.Package.Json.Member("type").Text() == "module" ? "cjs" : "js")}",
                        $"module.exports = {{\n  description: 'Generates a {name.Path}',\n\n  locals(options) {{\n    return {{ title: options.entity.name }};\n  }},\n}};\n"),
                    ($"blueprints/{name.Path}/files/__root__/{name.Path}s/__name__.js", "export default { title: <%= JSON.stringify(title) %> };\n"),
                ];
            case var _ when type.EndsWith("-test", StringComparison.Ordinal):
                return [new TestBlueprints(layout, name).For(type[..^5])];
        }

        var modules = new ModuleBlueprints(layout, name).For(type);
        var files = modules.Select(module => ($"{layout.Destination.SourceFolder}/{module.Path}", module.Text)).ToList();
        if (layout.Destination is { ReexportFolder: { } folder, ModulePrefix: var prefix })
        {
            var stems = type == "component" && !layout.UsesPods ? [$"components/{name.Path}"] : modules.Select(module => module.Path[..module.Path.LastIndexOf('.')]);
            var names = type.EndsWith("initializer", StringComparison.Ordinal) ? "default, initialize" : "default";
            files.AddRange(stems.Select(stem => ($"{folder}/{stem}.js", $"export {{ {names} }} from '{JsonText.Quote($"{prefix}/{stem}")[1..^1].Replace("'", "\\'")}';\n")));
        }

        return writesTest && layout.Destination.GetsTests && TestBlueprints.Types.Contains(type) ? [.. files, new TestBlueprints(layout, name).For(type)] : files;
    }

    /// <summary>Ember finds these kinds of module only by name, so a v2 addon has to offer them to the app.</summary>
    private string NoteOnReach(string type, EntityName name) =>
        layout is { Package.IsV2Addon: true, Destination.SourceFolder: "src" } && type is "route" or "controller" or "template" or "service" or "initializer" or "instance-initializer"
            && $"{type}s/{name.Path}.js" is var module && !RollupConfig.SeemsToReexport(layout.Package, module)
            ? $"Apps will find it once the addon's appReexports cover {module}.\n"
            : "";

    private IEnumerable<ProjectLayout> Variants() => Enumerable.Range(0, 16).Select(bits => layout with
    {
        IsTypeScript = (bits & 1) != 0,
        HasStrictComponents = (bits & 2) != 0,
        HasStrictRoutes = (bits & 2) != 0,
        WritesComponentClass = (bits & 4) != 0,
        HasNestedComponents = (bits & 8) != 0,
    });

    // A router does not show what an edit replaced, such as a parent that was already there.
    // Where removing the route would not give the old text back, that text is kept until `destroy`.
    private Action? EditRouter(ChangeSet changes, string path, EntityName name)
    {
        var router = Sources.Read($"{layout.Root}/{path}");
        if (options.IsDestroying)
        {
            var kept = KeptCopyFor(router.Text);
            changes.Edit(path, router, CacheFile.Read(kept) ?? Without(router.Text));
            return File.Exists(kept) ? () => FolderTree.Delete(kept, layout.Root) : null;
        }

        var edited = new RouterEdit(path, router.Text).Add(name.Path, options.RoutePath);
        changes.Edit(path, router, edited);
        var isRepeated = edited == router.Text && HasFiles(name.Path);
        return isRepeated || Without(edited) == router.Text ? null : () => CacheFile.Write(KeptCopyFor(edited), router.Text);

        string Without(string text) => new RouterEdit(path, text).Remove(name.Path, HasFiles);

        string KeptCopyFor(string text) => $"{layout.Root}/node_modules/.cache/bellows/router-{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(name.Path + text)):x16}";
    }

    private bool HasFiles(string route) =>
        Variants().SelectMany(variant => new ModuleBlueprints(variant, new EntityName(route)).For("route")).Any(module => File.Exists($"{layout.Root}/{layout.Destination.SourceFolder}/{module.Path}"));
}
