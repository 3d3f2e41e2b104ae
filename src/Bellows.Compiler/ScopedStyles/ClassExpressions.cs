using System.IO.Enumeration;
using Bellows.Syntax.Styles;
using Bellows.Syntax.Templates;

namespace Bellows.Compiler.ScopedStyles;

/// <summary>Reads what a <c>class</c> attribute can come to, through <c>if</c>, <c>unless</c> and <c>concat</c>.</summary>
/// <param name="helperOf">The built-in helper that a call makes, or null.</param>
internal sealed class ClassExpressions(Func<CallNode, string?> helperOf)
{
    /// <summary>In a name, any text.</summary>
    public const string Unknown = "*";

    private const int MaxOpenNames = 64;

    public static string? TextOf(TemplateNode node) => (node as TextNode)?.Chars ?? (node as StringLiteral)?.Value;

    public static bool Matches(string pattern, string name) => pattern.Contains(Unknown, StringComparison.Ordinal) ? FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false) : pattern == name;

    /// <summary>Every class name that the value can hold.</summary>
    public HashSet<string> NamesIn(TemplateNode value)
    {
        HashSet<string> names = [];
        names.UnionWith(Extend([""], value, names));
        names.Remove("");
        return names;
    }

    /// <summary>Visits each literal that reaches the value, saying whether a name surely starts at its start and ends at its end.</summary>
    public void VisitLiterals(TemplateNode node, Action<TemplateNode, bool, bool> visit, bool startsName = true, bool endsName = true)
    {
        if (TextOf(node) is not null)
        {
            visit(node, startsName, endsName);
        }
        else if (BranchesOf(node) is { } branches)
        {
            Array.ForEach(branches, branch => VisitLiterals(branch, visit, startsName, endsName));
        }
        else if (PartsOf(node) is { } parts)
        {
            var ends = new bool[parts.Length];
            for (var i = parts.Length - 1; i >= 0; endsName = HasBoundary(parts[i--], atStart: true, endsName))
            {
                ends[i] = endsName;
            }

            for (var i = 0; i < parts.Length; i++)
            {
                var startsNext = HasBoundary(parts[i], atStart: false, startsName);
                VisitLiterals(parts[i], visit, startsName, ends[i]);
                startsName = startsNext;
            }
        }
    }

    private TemplateNode[]? BranchesOf(TemplateNode node) => node is CallNode { Params.Length: 2 or 3 } call && helperOf(call) is "if" or "unless" ? call.Params[1..] : null;

    private TemplateNode[]? PartsOf(TemplateNode node) => node switch
    {
        Concat concat => concat.Parts,
        Mustache { Callee: StringLiteral or SubExpression, HasArguments: false } mustache => [mustache.Callee],
        CallNode call when helperOf(call) == "concat" => call.Params,
        NullLiteral or UndefinedLiteral => [],
        _ => null,
    };

    /// <summary>Whether one side of a value is surely white space; or, where the value is empty, what lies beyond it is.</summary>
    private bool HasBoundary(TemplateNode node, bool atStart, bool beyond)
    {
        if (TextOf(node) is { } text)
        {
            return text == "" ? beyond : CssText.IsSpace(atStart ? text[0] : text[^1]);
        }

        if (BranchesOf(node) is { } branches)
        {
            return (branches.Length == 2 || beyond) && Array.TrueForAll(branches, branch => HasBoundary(branch, atStart, beyond));
        }

        return PartsOf(node) is { } parts && (atStart ? Enumerable.Reverse(parts) : parts).Aggregate(beyond, (inner, part) => HasBoundary(part, atStart, inner));
    }

    /// <summary>Continues each unfinished name with a value, and gives those that are still unfinished after it.</summary>
    private HashSet<string> Extend(HashSet<string> open, TemplateNode node, HashSet<string> finished)
    {
        if (BranchesOf(node) is { } branches)
        {
            HashSet<string> either = [.. Extend(open, branches[0], finished), .. branches.Length == 2 ? Extend(open, branches[1], finished) : open];
            return either.Count > MaxOpenNames ? [Unknown] : either;
        }

        if (PartsOf(node) is { } parts)
        {
            return parts.Aggregate(open, (names, part) => Extend(names, part, finished));
        }

        var words = (TextOf(node) ?? Unknown).Split([' ', '\t', '\n', '\r', '\f']);
        HashSet<string> continued = [.. open.Select(name => words[0] == Unknown && name.EndsWith('*') ? name : name + words[0])];
        if (words.Length == 1)
        {
            return continued;
        }

        finished.UnionWith([.. continued, .. words[1..^1]]);
        return [words[^1]];
    }
}
