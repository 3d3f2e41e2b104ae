namespace Bellows.Linting.Rules;

/// <summary>What a name means at a node: a block param, a JavaScript binding, a keyword or an HTML tag.</summary>
internal static class Scopes
{
    extension(TemplateNode node)
    {
        /// <summary>The block or element whose <c>as |name|</c> is in scope here.</summary>
        public ContentParent? DeclarerOf(ReadOnlySpan<char> name)
        {
            for (var parent = node.Parent; parent is not null; parent = parent.Parent)
            {
                if (parent.Type is not (NodeType.Block or NodeType.ElementNode))
                {
                    continue;
                }

                foreach (var param in ((ContentParent)parent).BlockParams)
                {
                    // An element's block params do not reach its own attributes.
                    if (name.SequenceEqual(param.Name) && (parent is not Element element || node.Span.Start >= element.OpenTag.End))
                    {
                        return (ContentParent)parent;
                    }
                }
            }

            return null;
        }
    }

    extension(Element element)
    {
        /// <summary>The tag up to its first dot.</summary>
        public string Head => element.Tag.IndexOf('.') is >= 0 and var dot ? element.Tag[..dot] : element.Tag;
    }

    extension(CallNode call)
    {
        /// <summary>Calls a helper that a strict-mode template imports under the same name.</summary>
        public bool IsHelper(string name) => call.Name == name && call.DeclarerOf(name) is null;
    }

    extension(RuleContext context)
    {
        public bool IsBound(string name, TemplateNode at) => at.DeclarerOf(name) is not null || context.Site.Script?.Binds(name) == true;

        public bool IsBound(PathExpression path) => path.HeadKind == HeadKind.Variable && context.IsBound(path.Head, path);

        /// <summary>Calls the keyword <paramref name="name"/>, and not a binding that shadows it.</summary>
        public bool Calls(CallNode call, string name) => call.Name == name && !context.IsBound(name, call);

        /// <summary>Whether a fix may write a call to this helper.</summary>
        public bool CanCall(string helper, TemplateNode at) => at.DeclarerOf(helper) is null && context.Site.Script?.Binds(helper) != false;

        /// <summary>Is this native element, and not a binding of the same name.</summary>
        public bool IsHtml(Element element, string tag) => element.Tag == tag && !context.IsBound(tag, element);

        public bool IsHtml(Element element) => !context.IsComponent(element) && !element.Tag.StartsWith(':') && !element.Tag.Contains('.');

        public bool IsComponent(Element element) =>
            element.Tag.StartsWith('@') || element.Tag.StartsWith("this.", StringComparison.Ordinal)
            || (char.IsUpper(element.Tag[0]) && !element.Tag.Contains('.')) || context.IsBound(element.Head, element);

        /// <summary><c>Input</c>, <c>Textarea</c> or <c>LinkTo</c> if the tag means that component of Ember's, under whatever name.</summary>
        public string? BuiltInComponent(Element element)
        {
            var name = context.Site.Script is { } script && char.IsUpper(element.Tag[0]) && script.Binds(element.Tag)
                ? script.ImportOf(element.Tag) is ("@ember/component" or "@ember/routing", var exported) ? exported : null
                : element.Tag;
            return name is "Input" or "Textarea" or "LinkTo" && element.DeclarerOf(element.Tag) is null ? name : null;
        }
    }
}
