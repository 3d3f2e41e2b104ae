using Bellows.Scaffolding.Changes;
using Bellows.Syntax.Scripts;

namespace Bellows.Scaffolding.Publishing;

/// <summary>Keeps a map under <c>ember-addon</c> in a package.json up to date, and touches nothing else.</summary>
internal static class ManifestEdit
{
    /// <param name="keepsEmpty">False to remove the member when it has no entries.</param>
    public static void Set(string root, string key, IEnumerable<(string Key, string Value)> entries, bool keepsEmpty)
    {
        var sorted = entries.OrderBy(entry => entry.Key, StringComparer.Ordinal).ToList();
        if (new Package(root).Meta.Member(key).TextMembers().ToHashSet().SetEquals(sorted))
        {
            return;
        }

        var file = Sources.Read($"{root}/package.json");
        var text = $"({file.Text})";
        var manifest = Sources.Parse("package.json", text).Program.DescendantsAndSelf().OfType<ObjectExpression>().First();
        var owner = manifest.Properties.OfType<Property>().Last(property => property.Name == "ember-addon");
        var members = ((ObjectExpression)owner.Value).Properties;
        var (step, line) = (Sources.IndentAt(text, owner.Start), Sources.LineEndOf(text));
        var lines = sorted.Select(entry => $"{line}{step}{step}{step}{JsonText.Quote(entry.Key)}: {JsonText.Quote(entry.Value)}");
        var value = sorted.Count == 0 ? "{}" : $"{{{string.Join(',', lines)}{line}{step}{step}}}";

        var edits = new TextEdits(text);
        var index = Array.FindIndex(members, member => ((Property)member).Name == key);
        if (index < 0)
        {
            edits.Insert(members[^1].End, $",{line}{step}{step}\"{key}\": {value}");
        }
        else if (sorted.Count == 0 && !keepsEmpty)
        {
            edits.Remove(index > 0 ? new(members[index - 1].End, members[index].End) : new(members[0].Start, members[1].Start));
        }
        else
        {
            edits.Replace(((Property)members[index]).Value.Span, value);
        }

        if (!AtomicFile.TryWrite($"{root}/package.json", file.Encode(edits.Apply()[1..^1]), out var problem))
        {
            throw new ProjectException($"{root}/package.json: {problem}");
        }
    }
}
