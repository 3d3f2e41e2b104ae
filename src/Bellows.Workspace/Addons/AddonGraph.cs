using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;

namespace Bellows.Workspace.Addons;

/// <summary>The addons of a project, nested and in-repo ones included, in the order that Ember CLI loads them.</summary>
internal sealed class AddonGraph
{
    private readonly PackageCache _packages;
    private readonly Package _project;
    private readonly IReadOnlySet<string> _disabled;
    private readonly Dictionary<Package, List<Package>> _children = [];

    public AddonGraph(PackageCache packages, Package project, IReadOnlySet<string>? disabledRoots = null)
    {
        (_packages, _project, _disabled) = (packages, project, disabledRoots ?? new HashSet<string>());
        Discover(project);
        var seen = new HashSet<Package>();
        AddByPrecedence(project, seen);
    }

    /// <summary>Each addon once, after the addons that it depends on.</summary>
    public List<Package> InLoadOrder { get; } = [];

    /// <summary>Each addon once, the one whose files win first.</summary>
    public List<Package> ByPrecedence { get; } = [];

    public IReadOnlyList<Package> ChildrenOf(Package parent) => _children.GetValueOrDefault(parent) ?? [];

    private void Discover(Package parent)
    {
        var found = new OrderedDictionary<string, Package>();
        string[] sections = parent == _project ? ["devDependencies", "dependencies"] : ["dependencies"];
        foreach (var section in sections)
        {
            Add(parent.Json.Member(section).Members().Select(member => _packages.Resolve(member.Name, parent)));
        }

        Add(parent.Meta.Member("paths").Texts().Select(path => _packages.At(DiskView.Join(parent.Root, path))
            ?? (parent == _project ? throw new ProjectException($"{parent.Root}/package.json lists the in-repo addon `{path}`, which has no package.json", "restore it, or remove it from ember-addon.paths") : null)));

        var order = new DependencyOrder();
        foreach (var (name, addon) in found)
        {
            order.Add(name, addon.Meta.Member("before").Texts(), addon.Meta.Member("after").Texts());
        }

        var children = _children[parent] = [.. order.Sort("addons").Where(found.ContainsKey).Select(name => found[name])];
        foreach (var child in children.Where(child => !_children.ContainsKey(child)))
        {
            Discover(child);
            InLoadOrder.Add(child);
        }

        void Add(IEnumerable<Package?> candidates)
        {
            foreach (var addon in candidates.OfType<Package>().Where(package => package.IsAddon && package.Name != "ember-cli" && !_disabled.Contains(package.Root)).OrderBy(package => package.Name, StringComparer.Ordinal))
            {
                found.Remove(addon.Name);
                found[addon.Name] = addon;
            }
        }
    }

    private void AddByPrecedence(Package parent, HashSet<Package> seen)
    {
        foreach (var child in ChildrenOf(parent).Reverse().Where(child => child != _project && seen.Add(child)))
        {
            ByPrecedence.Add(child);
            AddByPrecedence(child, seen);
        }
    }
}
