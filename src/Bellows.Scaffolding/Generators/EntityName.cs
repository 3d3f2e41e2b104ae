using System.Text.RegularExpressions;

namespace Bellows.Scaffolding.Generators;

/// <summary>The name given to a generator, in each form that code needs. It holds nothing that would need escaping.</summary>
internal sealed partial class EntityName
{
    private const string Reserved = " arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally for function "
        + "if implements import in instanceof interface let new null package private protected public return static super switch this throw true try typeof var void while with yield ";

    public EntityName(string given)
    {
        Path = WordBoundary().Replace(given.Replace("::", "/"), "-").Replace('_', '-').ToLowerInvariant();
        if (!Valid().IsMatch(Path))
        {
            throw new ProjectException($"`{CodeFrame.Printable(given)}` cannot be a name", "use letters, digits and dashes, with / between folders, as in shop/price-tag");
        }

        var words = string.Concat(Path.Split('/', '-').Where(word => word != "").Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        Class = char.IsDigit(words[0]) ? "The" + words : words;
        var camel = char.ToLowerInvariant(Class[0]) + Class[1..];
        Function = Reserved.Contains($" {camel} ", StringComparison.Ordinal) ? "the" + Class : camel;
    }

    public string Path { get; }

    public string Class { get; }

    public string Function { get; }

    [GeneratedRegex("(?<=[a-z0-9])(?=[A-Z])")]
    private static partial Regex WordBoundary();

    [GeneratedRegex(@"^-?[\p{L}0-9][\p{L}0-9-]*(/-?[\p{L}0-9][\p{L}0-9-]*)*\z")]
    private static partial Regex Valid();
}
