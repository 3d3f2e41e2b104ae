namespace Bellows.Scaffolding.Generators;

/// <summary>Where a generator's modules go, relative to the project, and the name that they are imported by.</summary>
internal sealed record Destination(string SourceFolder, string ModulePrefix)
{
    /// <summary>Where a v1 addon offers its modules to apps.</summary>
    public string? ReexportFolder { get; init; }

    /// <summary>Only an app has a router.</summary>
    public bool IsApp { get; init; }

    public bool GetsTests { get; init; } = true;

    public static Destination Of(Package package, string modulePrefix) => package.IsAddon ? OfAddon(package, "") : new("app", modulePrefix) { IsApp = true };

    public static Destination Dummy(Package package) => package is { IsAddon: true, IsV2Addon: false }
        ? new("tests/dummy/app", "dummy") { IsApp = true, GetsTests = false }
        : throw new ProjectException("--dummy is for the test app of a v1 addon, and this project is not one");

    /// <summary>As in Ember CLI, nothing is offered to the app: this is the flag for engines.</summary>
    public static Destination In(Package project, string folder) => AddonAt(project, folder) is { } addon
        ? Inside(project, addon) with { ReexportFolder = null }
        : throw new ProjectException($"There is no addon in {CodeFrame.Printable(folder)}", "--in takes an addon's folder, from the project's root");

    public static Destination InRepoAddon(Package project, string name)
    {
        var addons = project.Meta.Member("paths").Texts().Select(folder => AddonAt(project, folder)).OfType<Package>().ToList();
        return (addons.Find(addon => addon.Name == name) ?? addons.Find(addon => Path.GetFileName(addon.Root) == name)) is { } found
            ? Inside(project, found)
            : throw new ProjectException($"There is no in-repo addon `{CodeFrame.Printable(name)}`", "list its folder under ember-addon.paths in package.json");
    }

    private static Package? AddonAt(Package project, string folder) =>
        new PackageCache(new DiskView()).At(DiskView.Normalize(Path.GetFullPath(folder, project.Root))) is { IsAddon: true } addon ? addon : null;

    private static Destination Inside(Package project, Package addon) => OfAddon(addon, Path.GetRelativePath(project.Root, addon.Root).Replace('\\', '/') + "/");

    private static Destination OfAddon(Package addon, string folder) =>
        addon.IsV2Addon ? new(folder + "src", addon.Name) : new(folder + "addon", addon.Name) { ReexportFolder = folder + "app" };
}
