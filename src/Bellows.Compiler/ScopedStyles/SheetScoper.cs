using Bellows.Syntax.Styles;
using Bellows.Text;

namespace Bellows.Compiler.ScopedStyles;

/// <summary>Scopes a style sheet in two steps: every sheet of a scope is surveyed before its templates, and rewritten after them.</summary>
internal sealed class SheetScoper
{
    private static readonly string[] DefiningRules = ["keyframes", "counter-style", "position-try", "property"];

    private readonly StyleSheet _sheet;
    private readonly StyleScope _scope;
    private readonly TextEdits? _edits;
    private readonly SelectorScoper _selectors;

    private SheetScoper(StyleSheet sheet, StyleScope scope, TextEdits? edits) =>
        (_sheet, _scope, _edits, _selectors) = (sheet, scope, edits, new SelectorScoper(sheet.Text, scope, edits));

    /// <summary>Notes in the scope what the sheet selects and defines, and gives its first error.</summary>
    public static Diagnostic? Survey(StyleSheet sheet, StyleScope scope)
    {
        var scoper = new SheetScoper(sheet, scope, null);
        scoper.Visit(sheet.Nodes, isNested: false, isDeep: false, []);
        return sheet.Error ?? scoper._selectors.Error;
    }

    /// <param name="wrappers">Preludes of at-rules to put around the rules, outermost first.</param>
    public static string Rewrite(StyleSheet sheet, StyleScope scope, IReadOnlyList<string> wrappers)
    {
        var edits = new TextEdits(sheet.Text);

        // What must open a sheet cannot be inside a block.
        var start = sheet.Nodes.TakeWhile(node => node.Kind == CssKind.Comment || (node.Children is null && node.Name.Of(sheet.Text) is "import" or "charset" or "namespace" or "reference" or "layer"))
            .LastOrDefault(node => node.Kind == CssKind.AtRule && !sheet.IsNamed(node, "layer"))?.Span.End;
        foreach (var wrapper in wrappers)
        {
            edits.Insert(start ?? 0, $"{(start is null ? "" : ";")}{wrapper} {{ ");
        }

        if (wrappers.Count > 0 && start is { } end && sheet.Text.IndexOf(';', end) is >= 0 and var semicolon)
        {
            edits.Remove(new TextSpan(semicolon, semicolon + 1));
        }

        new SheetScoper(sheet, scope, edits).Visit(sheet.Nodes, isNested: false, isDeep: false, []);

        // A bundler joins sheets end to end, so the last statement must be closed.
        var isUnfinished = sheet.Nodes is [.., { Kind: CssKind.AtRule, Children: null } last] && sheet.Text.IndexOf(';', last.Span.End) < 0;
        return edits.Apply() + (isUnfinished ? ";" : "") + string.Concat(wrappers.Select(_ => "\n}"));
    }

    private void Visit(List<CssNode> nodes, bool isNested, bool isDeep, List<string> enclosing)
    {
        foreach (var node in nodes)
        {
            if (node.Kind == CssKind.Declaration && _edits is not null)
            {
                RenameReferences(node);
            }
            else if (node.Kind == CssKind.Rule)
            {
                var selectors = SelectorParser.Parse(_sheet.Text, node.Value);
                var holdsDeepRules = _selectors.Scope(selectors, isNested, isDeep);
                var hasNested = _edits is null && node.Children!.Exists(static child => child.Children is not null);
                if (enclosing.Count > 0 && !isDeep)
                {
                    _scope.Classes.UnionWith(selectors.SelectMany(selector => selector.Compounds).Select(compound => compound.Parts[0])
                        .Where(part => part.Kind == SimpleKind.Nesting).SelectMany(part => NestedNames.Of(part, enclosing)));
                }

                Visit(node.Children!, isNested: true, holdsDeepRules, hasNested ? NestedNames.EndsOf(selectors, enclosing) : []);
            }
            else if (node is { Kind: CssKind.AtRule, Children: { } children })
            {
                var definer = Array.Find(DefiningRules, name => _sheet.IsNamed(node, name));
                if (definer is not null)
                {
                    Define(definer, node);
                    continue;
                }

                if (_sheet.IsNamed(node, "scope") && _scope.Dialect != StyleDialect.GlimmerScopedCss)
                {
                    ScopePrelude.SelectorsOf(_sheet.Text, node).ForEach(selectors => _selectors.Scope(selectors, isNested, isDeep));
                }

                Visit(children, isNested, isDeep, enclosing);
            }
        }
    }

    private void Define(string atRule, CssNode node)
    {
        var name = node.Value.Of(_sheet.Text);
        if (name.StartsWith(":global(") && name.EndsWith(')'))
        {
            _edits?.Replace(node.Value, name[":global(".Length..^1].ToString());
        }
        else if (!name.IsEmpty && (atRule == "keyframes" || _scope.Dialect is StyleDialect.EmberScopedCss1 or StyleDialect.EmberScopedCss3))
        {
            var token = new TextSpan(node.Value.Start, CssText.SkipToken(_sheet.Text, node.Value.Start));
            _scope.Definitions.Add((atRule, CssText.Decode(token.Of(_sheet.Text))));
            AddSuffix(token);
        }

        // A keyframe's selector is a time, but its declarations may name a property.
        foreach (var child in _edits is null ? [] : node.Children!)
        {
            (child.Children ?? [child]).FindAll(inner => inner.Kind == CssKind.Declaration).ForEach(RenameReferences);
        }
    }

    private void AddSuffix(TextSpan token) => _edits?.Insert(token.End - (_sheet.Text[token.Start] is '"' or '\'' ? 1 : 0), "__" + _scope.Name);

    private void RenameReferences(CssNode declaration)
    {
        if (_scope.Definitions.Count == 0)
        {
            return;
        }

        var property = declaration.Name.Of(_sheet.Text);
        var isCustom = property.StartsWith("--");
        if (isCustom && _scope.Definitions.Contains(("property", property.ToString())))
        {
            AddSuffix(declaration.Name);
        }

        var namesAnimation = isCustom || _sheet.IsNamed(declaration, "animation") || _sheet.IsNamed(declaration, "animation-name");
        var namesCounter = property is "list-style" or "list-style-type" or "content" or "system" or "fallback";
        var text = _sheet.Text.AsSpan(0, declaration.Value.End);
        for (int at = declaration.Value.Start, end; at < text.Length; at = end)
        {
            end = CssText.SkipToken(text, at);
            var isString = text[at] is '"' or '\'';
            var isName = (isString ? namesAnimation && !isCustom : CssText.IsNamePart(text[at])) && text[end..] is not ['(', ..];
            if (isName && (namesAnimation || namesCounter || text[at..].StartsWith("--")) && IsDefined(CssText.Decode(text[at..end])))
            {
                AddSuffix(new TextSpan(at, end));
            }
        }

        bool IsDefined(string name) => _scope.Definitions.Contains(("property", name)) || _scope.Definitions.Contains(("position-try", name))
            || (namesAnimation && _scope.Definitions.Contains(("keyframes", name))) || (namesCounter && _scope.Definitions.Contains(("counter-style", name)));
    }
}
