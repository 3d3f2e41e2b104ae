using System.Collections.Concurrent;
using Bellows.Workspace.Files;

namespace Bellows.Workspace.Packages;

/// <summary>Finds packages as Node does, and reads each once.</summary>
internal sealed class PackageCache(DiskView disk)
{
    private readonly ConcurrentDictionary<string, Package> _byRoot = new();
    private readonly ConcurrentDictionary<string, Package?> _owners = new();
    private readonly ConcurrentDictionary<(Package, string), Package?> _dependencies = new();

    public Package? At(string folder) =>
        File.Exists($"{folder}/package.json") ? _byRoot.GetOrAdd(disk.RealPath(folder), root => new Package(root)) : null;

    /// <summary>The nearest package with a name; one without only marks a folder's module type.</summary>
    public Package? OwnerOfFolder(string folder) => _owners.TryGetValue(folder, out var known) ? known : _owners[folder] =
        At(folder) is { } package && package.Json.Member("name").Exists() ? package : DiskView.ParentOf(folder) is { } parent ? OwnerOfFolder(parent) : null;

    public Package? Resolve(string name, Package from) => _dependencies.GetOrAdd((from, name), key =>
    {
        for (var folder = key.Item1.Root; folder is not null; folder = DiskView.ParentOf(folder))
        {
            if (At($"{folder.TrimEnd('/')}/node_modules/{key.Item2}") is { } found)
            {
                return found;
            }
        }

        return null;
    });
}
