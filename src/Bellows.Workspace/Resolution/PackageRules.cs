using System.Text.Json;
using Bellows.Compiler.Macros;
using Bellows.Compiler.Templates;
using Bellows.Compiler.WireFormat;
using Bellows.Workspace.Files;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Workspace.Resolution;

/// <summary>Embroider's <c>packageRules</c>, which explain the dynamic parts of loose templates.</summary>
internal sealed class PackageRules
{
    private readonly Project _project;
    private readonly Dictionary<string, ComponentRules> _components = [];
    private readonly Dictionary<string, ComponentRules> _files = [];

    public PackageRules(Project project)
    {
        _project = project;
        foreach (var package in project.Graph.InLoadOrder.Where(package => !package.IsV2Addon).Append(project.App))
        {
            // Only the first rule that fits a package counts.
            var rule = project.Settings.Json.Member("packageRules").Items().FirstOrDefault(rule =>
                rule.Member("package").Text() == package.Name && (rule.Member("semverRange").Text() is not { } range || SemverRange.Satisfies(package.Version, range)));
            var appFolder = project.AddonOf(package)?.AppFolder ?? project.AppFolder;
            var addonFolder = $"{package.Root}/addon";
            foreach (var component in rule.Member("components").Members())
            {
                var rules = _components[NameIn(component.Name)] = Read(component.Value);
                Attach(addonFolder, component.Value.Member("layout").Member("addonPath").Text(), rules);
                Attach(appFolder, component.Value.Member("layout").Member("appPath").Text(), rules);
            }

            foreach (var (key, folder) in new[] { ("appTemplates", appFolder), ("addonTemplates", addonFolder) })
            {
                foreach (var template in rule.Member(key).Members())
                {
                    Attach(folder, template.Name, Read(template.Value));
                }
            }
        }
    }

    /// <summary>Components that a rule says are found by name as the app runs.</summary>
    public HashSet<string> InvokedByName { get; } = [];

    public ComponentRules? ForComponent(string name) => _components.GetValueOrDefault(name);

    public ComponentRules? ForFile(string file)
    {
        if (_components.Count + _files.Count == 0)
        {
            return null;
        }

        var stem = ProjectSettings.WithoutModuleExtension(file) ?? file;
        var inApp = DiskView.IsInside(stem, _project.AppFolder) ? stem[(_project.AppFolder.Length + 1)..] : _project.AppTree.NameOfAddonFile(file) ?? "";
        var component = inApp.Split("components/", 2) is [_, var rest] ? rest.Replace("/index", "").Replace("/template", "") : "";
        return _files.GetValueOrDefault(stem) ?? ForComponent(component);
    }

    /// <summary>A rule names a component as a template would: <c>&lt;PriceTag /&gt;</c>, <c>{{price-tag}}</c> or <c>{{component "price-tag"}}</c>.</summary>
    private static string NameIn(string snippet)
    {
        var words = snippet.Split(['<', '>', '{', '}', '#', '"', '\'', ' '], StringSplitOptions.RemoveEmptyEntries);
        return ComponentNames.FromTag((words is ["component", var named, ..] ? named : words.FirstOrDefault("")).TrimEnd('/'));
    }

    private void Attach(string folder, string? path, ComponentRules rules)
    {
        if (path is not null && DiskView.Join(folder, path) is var file)
        {
            _files[ProjectSettings.WithoutModuleExtension(file) ?? file] = rules;
        }
    }

    private ComponentRules Read(JsonElement json)
    {
        var rules = new ComponentRules { IsSafeToIgnore = json.Member("safeToIgnore").IsTrue() };
        foreach (var argument in json.Member("acceptsComponentArguments").Items())
        {
            var name = (argument.Text() ?? argument.Member("name").Text() ?? "").TrimStart('@');
            var inside = argument.Member("becomes").Text() ?? name;
            rules.ComponentArguments.Add(name);
            rules.SafePaths.AddRange("@" + name, inside, "this." + inside);
        }

        foreach (var invoked in json.Member("invokes").Members())
        {
            rules.SafePaths.Add(invoked.Name);
            InvokedByName.UnionWith(invoked.Value.Texts().Select(NameIn));
        }

        foreach (var (index, yielded) in json.Member("yieldsSafeComponents").Items().Index().Concat(json.Member("yieldsArguments").Items().Index()))
        {
            var entries = yielded.Members().Select(member => ($"{index}.{member.Name}", member.Value)).Append(($"{index}", yielded));
            foreach (var (place, value) in entries.Where(entry => entry.Item2.IsTrue() || entry.Item2.Text() is not null))
            {
                rules.YieldedComponents[place] = value.Text();
            }
        }

        foreach (var (name, meaning) in json.Member("disambiguate").TextMembers())
        {
            rules.Meanings[name] = meaning;
        }

        return rules;
    }
}
