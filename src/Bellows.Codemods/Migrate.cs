using Bellows.Codemods.Migration;
using Bellows.Workspace;
using Bellows.Workspace.Packages;

namespace Bellows.Codemods;

/// <summary>Moves a project's scripts and Vite config over to Bellows.</summary>
internal static class Migrate
{
    private static readonly string[] ReplacedPackages =
    [
        "@rollup/plugin-babel", "broccoli-asset-rev", "ember-cli-clean-css", "ember-cli-dependency-checker", "ember-cli-inject-live-reload", "ember-cli-sri",
        "ember-cli-template-lint", "ember-cli-terser", "ember-cli-uglify", "ember-template-imports", "ember-template-lint", "ember-template-recast",
    ];

    public static (Outcome[] Outcomes, string[] Unneeded) Run(string root, string version)
    {
        var disk = new DiskView();
        var package = new PackageCache(disk).At(DiskView.Normalize(root)) ?? throw new ProjectException($"There is no package.json in {root}", "run this in an Ember project, or name its folder");
        if (package.IsAddon || !package.DependsOn("ember-source", includesDevelopment: true))
        {
            throw new ProjectException($"{package.Name} is not an Ember app", "run this in a package that depends on ember-source and is no addon");
        }

        var readable = Directory.GetFiles(package.Root).Order(StringComparer.Ordinal).Select(DiskView.Normalize)
            .Where(path => Path.GetExtension(path) is ".js" or ".mjs" or ".cjs" or ".ts" or ".mts" or ".cts")
            .Select(path => (File: SourceFile.Read(path, out var problem), Remark: new Remark(path, problem ?? ""))).ToLookup(entry => entry.File is not null);
        var configs = readable[true].Select(entry => entry.File!).ToList();
        var manifest = SourceFile.Read($"{package.Root}/package.json", out var problem) ?? throw new ProjectException($"package.json: {problem}");
        var outcomes = configs.ConvertAll(config => Path.GetFileNameWithoutExtension(config.Path) == "vite.config" ? ViteConfig.Migrate(config) : new Outcome());
        var scripts = Manifest.Migrate(manifest, version);

        // A package stays while a script, a hook or a config still names it, and the build's while a command of the old build is left.
        var commands = package.Json.Member("scripts").TextMembers().Select(script => ScriptCommands.Translate(script.Value, [])).Concat(OtherCommands.In(package)).ToList();
        var remaining = configs.Zip(outcomes, (config, outcome) => outcome.Change?.Text ?? config.Text).Concat(commands).ToList();
        var keepsOldBuild = scripts.Skipped.Count > 0 || package.DependsOn("ember-cli-deploy-build", includesDevelopment: true)
            || commands.SelectMany(ScriptCommands.LeftIn).Any(left => left != "ember-template-lint");
        var unneeded = ReplacedPackages.Where(name => package.DependsOn(name, includesDevelopment: true) && !remaining.Exists(text => text.Contains(name, StringComparison.Ordinal))
            && (!keepsOldBuild || name is "ember-template-lint" or "ember-template-recast"));
        return ([scripts, .. outcomes, .. readable[false].Select(entry => new Outcome { Failure = entry.Remark })], [.. unneeded]);
    }
}
