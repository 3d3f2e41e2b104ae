using Bellows.Scaffolding.Changes;
using Bellows.Syntax.Scripts;

namespace Bellows.Scaffolding.Generators;

/// <summary>Adds and removes <c>this.route</c> calls, and leaves every other character of the router alone.</summary>
internal sealed class RouterEdit
{
    private readonly string _text;
    private readonly BlockStatement _map;
    private readonly Script _script;

    public RouterEdit(string path, string text)
    {
        (_text, _script) = (text, Sources.Parse(path, text));
        _map = _script.Program.DescendantsAndSelf().OfType<CallExpression>()
            .Where(call => call is { Callee: MemberExpression { PropertyName: "map" }, Arguments: [FunctionNode { Parameters: [] }] })
            .Select(BodyOf).FirstOrDefault(body => body is not null)
            ?? throw new ProjectException($"{path} has no `Router.map(function () {{ … }})` to edit", "pass --skip-router, and edit the router yourself");
    }

    public string Add(string route, string? url)
    {
        var names = NamesOf(route, url);
        var (block, edits) = (_map, new TextEdits(_text));
        for (var depth = 0; depth < names.Length; depth++)
        {
            if (Find(block, names[depth]) is not { } call)
            {
                Append(edits, block, Declare(names[depth..], url, IndentIn(block)));
                break;
            }

            if (BodyOf(call) is null && depth < names.Length - 1)
            {
                var (indent, line) = (Sources.IndentAt(_text, call.Start), Sources.LineEndOf(_text));
                edits.Insert(call.Arguments[^1].End, $", function () {{{line}{indent}{Step}{Declare(names[(depth + 1)..], url, indent + Step)}{line}{indent}}}");
                break;
            }

            block = BodyOf(call) ?? block;
        }

        return edits.Apply();
    }

    /// <param name="hasFiles">Whether a parent route has modules of its own, and so outlives its last child.</param>
    public string Remove(string route, Func<string, bool> hasFiles)
    {
        var names = route.Split('/');
        List<CallExpression> calls = [];
        foreach (var name in names)
        {
            if ((calls.Count == 0 ? _map : BodyOf(calls[^1])) is not { } block || Find(block, name) is not { } call)
            {
                return _text;
            }

            calls.Add(call);
        }

        // Its children are other routes, which stay.
        if (BodyOf(calls[^1]) is { Body.Length: > 0 })
        {
            return _text;
        }

        var depth = calls.Count - 1;
        for (; depth > 0 && IsAlone(calls[depth], BodyOf(calls[depth - 1])!); depth--)
        {
            if (calls[depth - 1].Arguments is var arguments && (arguments.Length > 2 || hasFiles(string.Join('/', names[..depth]))))
            {
                return _text[..arguments[^2].End] + _text[arguments[^1].End..];
            }
        }

        var statement = calls[depth].Parent!;
        if (IsAlone(calls[depth], _map))
        {
            return _text[..(_map.Start + 1)] + _text[(_map.End - 1)..];
        }

        var endsLine = _text.AsSpan(statement.End).TrimStart(" \t") is ['\r' or '\n', ..];
        var before = _text[..statement.Start].TrimEnd(' ', '\t');
        return !endsLine ? _text[..statement.Start] + _text[statement.End..].TrimStart(' ')
            : (before.EndsWith('\n') ? before[..^Sources.LineEndOf(before).Length] : before) + _text[statement.End..];
    }

    private string Step => _script.Program.DescendantsAndSelf().Select(node => Sources.IndentAt(_text, node.Start)).FirstOrDefault(indent => indent != "") ?? "  ";

    // Ember supplies these routes itself.
    private static string[] NamesOf(string route, string? url) => route.Split('/') is var names
        && (route == "application" || (url is null && names[^1] is "index" or "loading" or "error")) ? names[..^1] : names;

    private static BlockStatement? BodyOf(CallExpression call) => (call.Arguments[^1] as FunctionNode)?.Body as BlockStatement;

    private static bool IsRoute(ScriptNode node) => node is CallExpression { Callee: MemberExpression { Object: ThisExpression, PropertyName: "route" }, Arguments.Length: > 0 };

    private static CallExpression? Find(BlockStatement block, string name) => block.DescendantsAndSelf().Where(IsRoute).Cast<CallExpression>().FirstOrDefault(call =>
        (call.Arguments[0] as Literal)?.StringValue == name && call.Parent is ExpressionStatement { Parent: BlockStatement } && call.Ancestors().OfType<FunctionNode>().First().Body == block);

    private bool IsAlone(CallExpression call, BlockStatement block) =>
        block.Body is [var only] && only == call.Parent && !_script.Comments.Exists(comment => block.Span.Contains(comment.Span));

    private string IndentIn(BlockStatement block) => block.Body is [.., var last] && _text.AsSpan(block.Start, last.Start - block.Start).Contains('\n')
        ? Sources.IndentAt(_text, last.Start)
        : Sources.IndentAt(_text, block.Start) + Step;

    private void Append(TextEdits edits, BlockStatement block, string statement)
    {
        var line = Sources.LineEndOf(_text);
        var end = _text.AsSpan(0, block.End - 1).TrimEnd().Length;
        var closing = _text.AsSpan(end, block.End - end).Contains('\n') ? "" : line + Sources.IndentAt(_text, block.Start);
        edits.Insert(end, line + IndentIn(block) + statement + closing);
    }

    private string Declare(string[] names, string? url, string indent)
    {
        var line = Sources.LineEndOf(_text);
        var rest = names.Length > 1 ? $", function () {{{line}{indent}{Step}{Declare(names[1..], url, indent + Step)}{line}{indent}}}" : url is null ? "" : $", {{ path: {Quote(url)} }}";
        var usesSemicolons = _script.Imports is not [var first, ..] || _text[first.End - 1] == ';';
        return $"this.route({Quote(names[0])}{rest}){(usesSemicolons ? ";" : "")}";
    }

    private string Quote(string value) => JsonText.Quote(value) is var quoted && (_script.Imports is [{ Source.Raw: ['"', ..] }, ..] || value.Contains('\'')) ? quoted : $"'{quoted[1..^1]}'";
}
