using System.Text;
using Bellows.Compiler.Templates;
using Bellows.Syntax.Styles;
using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.ScopedStyles;

/// <summary>Renames a template's classes and marks its elements, as its scopes' selectors expect.</summary>
/// <param name="fallback">Names a <c>scoped-class</c> that no sheet defines.</param>
internal sealed class TemplateScoper(TemplateJob job, List<StyleScope> scopes, Func<string> fallback) : TemplateWalker
{
    private ClassExpressions Classes => field ??= new ClassExpressions(HelperOf);

    public override void Visit(TemplateNode node)
    {
        if (node is CallNode call)
        {
            ReplaceScopedClassCalls(call);
        }

        VisitChildren(node);
        if (node is Element { Tag: not ("style" or [':', ..]) } element && scopes.Count > 0)
        {
            Scope(element);
        }
    }

    private static string Escape(string text) => text.Replace("&", "&amp;", StringComparison.Ordinal).Replace("\"", "&quot;", StringComparison.Ordinal)
        .Replace("'", "&#39;", StringComparison.Ordinal).Replace("{{", "&#123;{", StringComparison.Ordinal);

    private static string Quote(string text) => $"\"{text.Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    private string? HelperOf(CallNode call) => call.Callee is not PathExpression { IsBare: true, Head: var name } || IsBlockParam(name) ? null
        : job.Scope.BindingOf(name) is not { } binding ? name
        : binding.Module is "@ember/helper" or ScopedClassCalls.Module ? binding.ImportedName : null;

    private bool IsScopedClass(TemplateNode node) => node is CallNode call and (Mustache or SubExpression) && HelperOf(call) is "scoped-class" or "scopedClass";

    private void ReplaceScopedClassCalls(CallNode call)
    {
        if (call is Mustache && IsScopedClass(call))
        {
            (call.Callee, call.Params, call.Hash) = (Evaluate(call, new TextSpan(call.Callee.Span.Start, (call.Hash.LastOrDefault() ?? call.Params.LastOrDefault() ?? call.Callee).Span.End)), [], []);
            return;
        }

        call.Callee = Replace(call.Callee);
        for (var i = 0; i < call.Params.Length; i++)
        {
            call.Params[i] = Replace(call.Params[i]);
        }

        foreach (var pair in call.Hash)
        {
            pair.Value = Replace(pair.Value);
        }

        TemplateNode Replace(TemplateNode node) => IsScopedClass(node) ? Evaluate((CallNode)node, node.Span) : node;
    }

    private StringLiteral Evaluate(CallNode call, TextSpan span)
    {
        if (call is not { Params: [StringLiteral literal], Hash: [] })
        {
            job.Report(call.Span, $"`{call.Name}` takes one string literal, since it is replaced at build time", ScopedClassCalls.Help);
            return new StringLiteral { Value = "", Span = span };
        }

        var value = ScopedClassCalls.RenameAll(literal.Value, name => Rename(name) ?? $"{name}_{fallback()}");
        job.Edits?.Replace(span, Quote(value));
        return new StringLiteral { Value = value, Span = span };
    }

    /// <summary>Null when no scope has the class.</summary>
    private string? Rename(string name)
    {
        string? renamed = null;
        foreach (var scope in scopes)
        {
            if (scope.Classes.Contains(name))
            {
                renamed = renamed is null ? scope.Rename(name) : $"{renamed} {scope.Rename(name)}";
            }
        }

        return renamed;
    }

    private void Scope(Element element)
    {
        if (scopes[0].Dialect == StyleDialect.GlimmerScopedCss)
        {
            scopes.ForEach(scope => AddAttribute(element, scope.MarkerAttribute, ""));
            return;
        }

        var attribute = element.FindAttribute("class");
        var markers = "";
        if (attribute is not null)
        {
            Classes.VisitLiterals(attribute.Value, (literal, startsName, endsName) => RenameLiteral(attribute, literal, startsName, endsName));
        }

        var computed = attribute?.Value is null or TextNode ? null : Classes.NamesIn(attribute.Value);
        foreach (var scope in scopes)
        {
            markers += NeedsMarker(element, scope) ? " " + scope.Name : "";
            markers += (computed is not null && NoteComputed(computed, scope)) || (scope.IsOpen && attribute is not null) ? " " + scope.ComputedMarker : "";
        }

        if (markers != "")
        {
            AddClasses(element, attribute, markers);
        }
    }

    private static bool NoteComputed(HashSet<string> patterns, StyleScope scope)
    {
        var isFound = false;

        // ember-scoped-css leaves a wholly bound name to the global styles.
        foreach (var pattern in patterns.Where(pattern => pattern != ClassExpressions.Unknown || !scope.FollowsEmberScopedCss))
        {
            if (pattern == ClassExpressions.Unknown && scope.Classes.Count > 0 && scope.ComputedClasses.Count == scope.Classes.Count)
            {
                return true;
            }

            var names = pattern.Contains('*') ? scope.Classes.Where(name => ClassExpressions.Matches(pattern, name)) : scope.Classes.Contains(pattern) ? [pattern] : [];
            foreach (var name in names)
            {
                scope.ComputedClasses.Add(name);
                isFound = true;
            }
        }

        return isFound;
    }

    private bool NeedsMarker(Element element, StyleScope scope)
    {
        if (scope.MarkedAttributes.Count > 0 && Array.Exists(element.Attributes, attribute => attribute.Name == "...attributes" || scope.MarkedAttributes.Contains(attribute.Name)))
        {
            return true;
        }

        // A component would pass the marker on to an element that it wrote.
        var tag = element.Tag;
        return (scope.MarksEveryElement || scope.IsOpen || scope.MarkedTags.Contains(tag))
            && char.IsAsciiLetterLower(tag[0]) && !tag.Contains('.') && !IsBlockParam(tag) && job.Scope.BindingOf(tag) is null;
    }

    private void RenameLiteral(AttributeNode attribute, TemplateNode literal, bool startsName, bool endsName)
    {
        var text = ClassExpressions.TextOf(literal)!;
        StringBuilder? renamed = null;
        var copied = 0;
        foreach (var range in text.AsSpan().SplitAny(CssText.Spaces))
        {
            var (start, end) = (range.Start.Value, range.End.Value);
            if (end > start && (start > 0 || startsName) && (end < text.Length || endsName) && Rename(text[range]) is { } name)
            {
                (renamed ??= new StringBuilder()).Append(text, copied, start - copied).Append(name);
                copied = end;
            }
        }

        if (renamed?.Append(text, copied, text.Length - copied).ToString() is not { } value)
        {
            return;
        }

        if (literal is TextNode node)
        {
            node.Value = value.AsMemory();
            job.Edits?.Replace(node.Span, node == attribute.Value ? $"\"{Escape(value)}\"" : Escape(value));
        }
        else
        {
            ((StringLiteral)literal).Value = value;
            job.Edits?.Replace(literal.Span, Quote(value));
        }
    }

    /// <param name="names">With a space before each.</param>
    private void AddClasses(Element element, AttributeNode? attribute, string names)
    {
        switch (attribute?.Value)
        {
            case null:
                AddAttribute(element, "class", names[1..]);
                break;
            case TextNode text:
                text.Value = (text.Chars + names).TrimStart().AsMemory();
                job.Edits?.Replace(attribute.Span, $"class=\"{Escape(text.Chars)}\"");
                break;
            case Concat concat:
                concat.Parts = [.. concat.Parts, new TextNode { Value = names.AsMemory(), Span = TextSpan.At(concat.Span.End - 1) }];
                job.Edits?.Insert(concat.Span.End - 1, names);
                break;
            case var mustache:
                attribute.Value = new Concat { Parts = [mustache, new TextNode { Value = names.AsMemory(), Span = TextSpan.At(mustache.Span.End) }], Span = mustache.Span };
                job.Edits?.Replace(attribute.Span, attribute.NameSpan, "=\"", mustache.Span, names + "\"");
                break;
        }
    }

    private void AddAttribute(Element element, string name, string value)
    {
        var at = TextSpan.At(element.TagSpan.End);
        element.Attributes = [new AttributeNode { Name = name, Value = new TextNode { Value = value.AsMemory(), Span = at }, Quote = '"', Span = at, Parent = element }, .. element.Attributes];
        job.Edits?.Insert(at.Start, $" {name}=\"{value}\"");
    }
}
