using Bellows.Syntax.Scripts;

namespace Bellows.Codemods.Migration;

/// <summary>Edits <c>package.json</c> in place. It is read as a JavaScript expression, which gives each value its span.</summary>
internal static class Manifest
{
    private const string PackageName = "ember-bellows";
    private const string Lead = "x=";

    public static Outcome Migrate(SourceFile file, string version)
    {
        var script = ScriptParser.Parse(Lead + file.Text, default);
        if (script.Program.Body is not [ExpressionStatement { Expression: AssignmentExpression { Right: ObjectExpression root } }] || root.Properties.Length == 0)
        {
            return new Outcome { Failure = new Remark(file.Path, "This must be a JSON object that describes a package") };
        }

        var (editor, outcome) = (new ScriptEditor(script, file.NewLine), new Outcome());
        foreach (var entry in Section(root, "scripts")?.Properties.OfType<Property>() ?? [])
        {
            List<string> unknown = [];
            var command = (entry.Value as Literal)?.StringValue ?? "";
            var translated = ScriptCommands.Translate(command, unknown);
            if (translated != command)
            {
                editor.Edits.Replace(entry.Value.Span, JsonText.Quote(translated));
            }

            outcome.Skipped.AddRange(unknown.Select(kept => file.At(entry.Start - Lead.Length, $"`{kept}` has an option that Bellows does not")));
            if (unknown is [] && ScriptCommands.LeftIn(translated).FirstOrDefault() is { } left)
            {
                outcome.Skipped.Add(file.At(entry.Start - Lead.Length, $"`{left}` stays, since Bellows lacks that command or cannot follow how it is run"));
            }
        }

        var development = Section(root, "devDependencies");
        if (!((ObjectExpression?[])[development, Section(root, "dependencies")]).Any(section => section?.Properties.Any(entry => entry is Property { Name: PackageName }) == true))
        {
            var dependency = $"\"{PackageName}\": \"^{version}\"";
            Add(editor, development ?? root, development is null ? $"\"devDependencies\": {{ {dependency} }}" : dependency, isSorted: development is not null);
        }

        return outcome.With(file, editor.Finish()[Lead.Length..]);
    }

    private static ObjectExpression? Section(ObjectExpression root, string name) => root.Properties.OfType<Property>().FirstOrDefault(property => property.Name == name)?.Value as ObjectExpression;

    private static void Add(ScriptEditor editor, ObjectExpression section, string entry, bool isSorted)
    {
        if (section.Properties is not [var first, ..])
        {
            editor.Edits.Replace(section.Span, $"{{ {entry} }}");
            return;
        }

        var gap = editor.Script.Text[(section.Start + 1)..first.Start];
        var next = section.Properties.OfType<Property>().FirstOrDefault(property => isSorted && string.CompareOrdinal(property.Name, PackageName) > 0);
        editor.Edits.Insert(next?.Start ?? section.Properties[^1].End, next is null ? $",{gap}{entry}" : $"{entry},{gap}");
    }
}
