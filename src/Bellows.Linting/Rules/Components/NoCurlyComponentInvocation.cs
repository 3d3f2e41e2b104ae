namespace Bellows.Linting.Rules;

/// <summary>In curlies a component looks like a helper or a property. Only the block form is certain to be a component, so only it is fixed.</summary>
/// <remarks>
/// <c>allow</c> and <c>disallow</c>, lists of names; <c>requireDash</c> (false), only names with a dash are components; <c>noImplicitThis</c>
/// (true), a plain name is not a property.
/// </remarks>
[Rule("no-curly-component-invocation", Presets.Recommended | Presets.Recommended5, Fixes = true)]
[Example("{{#user-card name=@name}}Hello{{/user-card}}", "<UserCard @name={{@name}}>Hello</UserCard>")]
internal sealed class NoCurlyComponentInvocation : Rule, IChecks<CallNode>
{
    private string[] _allowed = [];
    private string[] _disallowed = [];
    private bool _requiresDash;
    private bool _hasNoImplicitThis;

    public override Cues Cues => new(Callees: "link-to", Forms: Forms.Invoking);

    public override void Configure(RuleOptions options)
    {
        (_allowed, _disallowed) = (options.Texts("allow") ?? [], options.Texts("disallow") ?? []);
        (_requiresDash, _hasNoImplicitThis) = (options.Flag("requireDash"), options.Flag("noImplicitThis", true));
    }

    public void Check(CallNode node, RuleContext context)
    {
        if (node is not (Mustache { Parent: ContentParent } or BlockStatement { Inverse: null }) || node.Callee is not PathExpression path)
        {
            return;
        }

        if (path.Head == "link-to" || (node.Params is [] && (node is BlockStatement ? !_allowed.Contains(path.Original) : LooksLikeComponent(node, path, context))))
        {
            var fix = node is BlockStatement block && path.Head != "link-to" ? AngleBrackets.Convert(block, path, context) : null;
            context.Report(node, $"`{path.Original}` in curlies looks like a helper. Use angle brackets, or if it is one, add it to this rule's `allow`.", fix);
        }
    }

    private bool LooksLikeComponent(CallNode call, PathExpression path, RuleContext context)
    {
        var name = path.Original;
        var isKeyword = LooseMode.IsBuiltIn(name) || name is "unique-id" or "app-version" or "rootURL";
        if (name == "yield" || (!path.IsDeep && _allowed.Contains(name)))
        {
            return false;
        }

        if (call.Hash.Length > 0)
        {
            return path.IsDeep || name is "input" or "textarea" || (!isKeyword && (!_requiresDash || name.Contains('-')));
        }

        var isFree = path.HeadKind == HeadKind.Variable && !context.IsBound(path);
        return path.IsDeep
            ? _hasNoImplicitThis && isFree
            : (_disallowed.Contains(name) && !context.IsBound(path)) || (!isKeyword && (name.AsSpan().ContainsAny('-', '/') || (_hasNoImplicitThis && isFree)));
    }
}
