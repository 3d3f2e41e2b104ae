using Bellows.Syntax.Styles;
using Bellows.Text;

namespace Bellows.Compiler.ScopedStyles;

/// <summary>Rewrites selectors so that they match only a scope's elements. Without edits, it notes in the scope what they need.</summary>
internal sealed class SelectorScoper(string text, StyleScope scope, TextEdits? edits)
{
    public Diagnostic? Error { get; private set; }

    private string Marker => scope.Dialect switch
    {
        StyleDialect.Lexical => $":where(.{scope.Name})",
        StyleDialect.GlimmerScopedCss => $"[{scope.MarkerAttribute}]",
        _ => "." + scope.Name,
    };

    /// <summary>Tells whether every selector has left the scope by <c>:deep()</c>, as the rules nested in it then have.</summary>
    public bool Scope(List<Selector> selectors, bool isNested, bool isDeep)
    {
        var areAllDeep = selectors.Count > 0;
        foreach (var selector in selectors)
        {
            if (scope.Dialect == StyleDialect.GlimmerScopedCss)
            {
                ScopeLastCompound(selector);
                areAllDeep = false;
            }
            else
            {
                areAllDeep &= Scope(selector, isNested, isDeep, marksSubject: true);
            }
        }

        return areAllDeep;
    }

    private static bool IsEscape(SimpleSelector part) => part.IsPseudoClass("global") || part.IsPseudoClass("deep");

    private static bool IsAlternation(SimpleSelector part) => part is { Kind: SimpleKind.PseudoClass, Name: "is" or "where" or "matches", Arguments: not null };

    private static bool IsBound(SimpleSelector part) => part.Name.Contains(StyleElement.Hole);

    private bool NamesClasses(SimpleSelector part) =>
        part is { Kind: SimpleKind.Attribute, Name: "class", Operator: '=' or '~', Inner.Length: > 0 } && part.Inner.Of(text) is not ("\"\"" or "''") && scope.Dialect is StyleDialect.Lexical or StyleDialect.EmberScopedCss3;

    /// <param name="marksSubject">False where the last compound describes an element that is known to be in scope.</param>
    private bool Scope(Selector selector, bool isNested, bool isDeep, bool marksSubject)
    {
        foreach (var compound in selector.Compounds)
        {
            var parts = compound.Parts;
            var deepAt = isDeep ? 0 : parts.FindIndex(static part => part.IsPseudoClass("deep"));
            if (deepAt != 0)
            {
                ScopeCompound(deepAt < 0 ? parts : parts[..deepAt], marksSubject || compound != selector.Compounds[^1]);
            }
            else if (!isDeep && !isNested && compound == selector.Compounds[0])
            {
                edits?.Insert(compound.Span.Start, Marker + " ");
                scope.MarksEveryElement = true;
            }

            isDeep |= deepAt >= 0;
            UnwrapEscapes(selector, compound, deepAt < 0 ? parts.Count : deepAt);
        }

        return isDeep;
    }

    private void ScopeCompound(List<SimpleSelector> parts, bool needsMarker)
    {
        var isAnchored = !needsMarker || parts.Exists(part => part.Kind == SimpleKind.Nesting || (part.Kind == SimpleKind.Class && !IsBound(part)) || NamesClasses(part));
        var isOwn = parts.Exists(static part => part.Kind is SimpleKind.Type or SimpleKind.Universal or SimpleKind.Id or SimpleKind.Attribute or SimpleKind.Class);
        var isOutside = parts.Exists(static part => part.Kind == SimpleKind.Unknown || (part.Kind == SimpleKind.Type && IsBound(part))
            || part is { Kind: SimpleKind.PseudoClass, Name: "root" or "host" or "host-context" or "scope" } || (part.Kind == SimpleKind.PseudoElement && part.Name.StartsWith("view-transition", StringComparison.Ordinal)))
            || (!isOwn && parts.Exists(IsEscape));

        // Each alternative of a lone `:is()` decides for itself, so one may be global and another a component's class.
        var deciding = isAnchored || isOwn || isOutside ? null : parts.Find(IsAlternation);
        if (scope.FollowsEmberScopedCss)
        {
            MarkAsEmberScopedCss(parts);
        }
        else if (!isAnchored && !isOutside && deciding is null)
        {
            var first = parts[0];
            edits?.Insert(first.Kind is SimpleKind.Type or SimpleKind.Universal ? first.Span.End : first.Span.Start, Marker);
            _ = first.Kind == SimpleKind.Type ? scope.MarkedTags.Add(first.Name) : scope.MarksEveryElement = true;
        }

        foreach (var part in parts)
        {
            if (part.Kind == SimpleKind.Class && !IsBound(part))
            {
                RenameClass(part);
            }
            else if (NamesClasses(part))
            {
                RenameClassesIn(part.Inner);
            }
            else if (part.Arguments is not null && !IsEscape(part))
            {
                foreach (var argument in part.Arguments)
                {
                    Scope(argument, isNested: true, isDeep: false, marksSubject: part.Name == "has" || ReferenceEquals(part, deciding));
                }
            }
        }
    }

    private void MarkAsEmberScopedCss(List<SimpleSelector> parts)
    {
        var isMarked = false;
        foreach (var part in parts)
        {
            var isAttribute = part.Kind == SimpleKind.Attribute && scope.Dialect == StyleDialect.EmberScopedCss3 && !NamesClasses(part);
            if (isAttribute || (part.Kind == SimpleKind.Type && !IsBound(part)))
            {
                (isAttribute ? scope.MarkedAttributes : scope.MarkedTags).Add(part.Name);
                edits?.Insert(part.Span.End, isMarked ? "" : Marker);
                isMarked = true;
            }
        }
    }

    private void RenameClass(SimpleSelector part)
    {
        if (edits is null)
        {
            scope.Classes.Add(part.Name);
        }
        else if (scope.ComputedClasses.Contains(part.Name) || !scope.Classes.Contains(part.Name))
        {
            var written = part.Span.Of(text).ToString();
            edits.Replace(part.Span, $":is({scope.Rename(written)},{written}:where(.{scope.ComputedMarker}))");
        }
        else
        {
            edits.Insert(part.Span.End, scope.Rename(""));
        }
    }

    private void RenameClassesIn(TextSpan value)
    {
        var names = CssText.Decode(value.Of(text)).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (edits is null)
        {
            scope.Classes.UnionWith(names);
        }

        edits?.Replace(value, JsonText.Quote(string.Join(' ', names.Select(scope.Rename))));
    }

    /// <param name="outsideFrom">The first part that is out of scope, so that nothing else visits its arguments.</param>
    private void UnwrapEscapes(Selector selector, Compound compound, int outsideFrom)
    {
        for (var i = 0; i < compound.Parts.Count; i++)
        {
            var part = compound.Parts[i];
            if (IsEscape(part))
            {
                Unwrap(part, startsCompound: i == 0, isWholeSelector: part.Span == selector.Span);
            }

            foreach (var argument in (i >= outsideFrom || IsEscape(part) ? part.Arguments : null) ?? [])
            {
                argument.Compounds.ForEach(inner => UnwrapEscapes(argument, inner, outsideFrom: 0));
            }
        }
    }

    private void Unwrap(SimpleSelector part, bool startsCompound, bool isWholeSelector)
    {
        if (part.Arguments is not [var first, ..])
        {
            edits?.Remove(part.Span);
            Error ??= scope.FollowsEmberScopedCss ? null : new Diagnostic(part.Span, $"`:{part.Name}` needs a selector", $"write it like `:{part.Name}(.name)`");
            return;
        }

        var isDeep = part.Name == "deep";
        var cannotJoin = part.Arguments.Count > 1 ? isDeep || !isWholeSelector : !isDeep && !startsCompound && first.Compounds[0].Parts[0].Kind is SimpleKind.Type or SimpleKind.Universal;
        var inner = CssText.Trim(text, part.Inner.Start, part.Inner.End);
        edits?.Replace(new TextSpan(part.Span.Start, inner.Start), (isDeep && !startsCompound ? " " : "") + (cannotJoin ? ":is(" : ""));
        edits?.Replace(new TextSpan(inner.End, part.Span.End), cannotJoin ? ")" : "");
    }

    private void ScopeLastCompound(Selector selector)
    {
        // In glimmer-scoped-css a closing `:global()` stands for the whole selector.
        if (selector.Compounds[^1].Parts[^1] is { Kind: SimpleKind.PseudoClass, Name: "global", Arguments.Count: > 0 } global)
        {
            edits?.Replace(selector.Span, global.Inner.Of(text).ToString());
            return;
        }

        var last = selector.Compounds.SelectMany(compound => compound.Parts).TakeWhile(part => !part.IsPseudoClass("deep"))
            .LastOrDefault(part => part.Kind is not (SimpleKind.PseudoClass or SimpleKind.PseudoElement));
        edits?.Insert(last?.Span.End ?? selector.Span.Start, Marker + (last is null && selector.Compounds[0].Parts[0].IsPseudoClass("deep") ? " " : ""));
        selector.Compounds.ForEach(compound => UnwrapEscapes(selector, compound, outsideFrom: 0));
    }
}
