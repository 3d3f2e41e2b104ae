namespace Bellows.Scaffolding.Projects;

/// <summary>The package manager that a project, or the workspace around it, uses.</summary>
internal static class PackageManager
{
    private static readonly (string File, string Manager)[] LockFiles = [("pnpm-lock.yaml", "pnpm"), ("yarn.lock", "yarn"), ("bun.lock", "bun"), ("bun.lockb", "bun"), ("package-lock.json", "npm")];

    /// <summary>With no packages, installs those that the project lists.</summary>
    public static void Add(string root, string[] packages, bool isForDevelopment, bool isExact = false)
    {
        var manager = Of(root);
        string?[] verb = packages is [] ? ["install"] : [manager == "npm" ? "install" : "add", isForDevelopment ? "-D" : null, isExact ? "-E" : null];
        Change(root, manager, [.. verb.OfType<string>()], packages);
    }

    public static void Remove(string root, IEnumerable<string> packages) => Change(root, Of(root), ["remove"], packages);

    private static void Change(string root, string manager, string[] verb, IEnumerable<string> packages)
    {
        if (packages.FirstOrDefault(package => package is "" or ['-', ..]) is { } bad)
        {
            throw new ProjectException($"`{bad}` is not a package");
        }

        if (Programs.Run(root, manager, [.. verb, .. packages]) != 0)
        {
            throw new ProjectException($"`{manager} {string.Join(' ', verb.Concat(packages))}` failed");
        }
    }

    private static string Of(string root)
    {
        for (var folder = root; folder is not null; folder = DiskView.ParentOf(folder))
        {
            var declared = File.Exists($"{folder}/package.json") ? new Package(folder).Json.Member("packageManager").Text()?.Split('@')[0] : null;
            if ((declared is "npm" or "pnpm" or "yarn" or "bun" ? declared : Array.Find(LockFiles, entry => File.Exists($"{folder}/{entry.File}")).Manager) is { } manager)
            {
                return manager;
            }
        }

        return "npm";
    }
}
