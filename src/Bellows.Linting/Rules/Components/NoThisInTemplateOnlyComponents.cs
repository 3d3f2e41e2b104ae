namespace Bellows.Linting.Rules;

/// <summary>A component without a class has no <c>this</c>.</summary>
/// <remarks><c>validComponentExtensions</c> (<c>.js</c> and <c>.ts</c>): the extensions of a class's file.</remarks>
[Rule("no-this-in-template-only-components", Fixes = true)]
[Example("{{this.title}}", "{{@title}}")]
internal sealed class NoThisInTemplateOnlyComponents : Rule, IChecks<PathExpression>
{
    private const string ClassicProperties = "action actionContext actionContextObject attributeBindings childViews classNameBindings classNames "
        + "concatenatedProperties element elementId parentView tagName target";

    private string[] _extensions = [];

    public override void Configure(RuleOptions options) => _extensions = options.Texts("validComponentExtensions") ?? [".js", ".ts"];

    public void Check(PathExpression node, RuleContext context)
    {
        if (node.HeadKind == HeadKind.This && (context.State<Verdict>().IsTemplateOnly ??= !context.Site.IsEmbedded && IsTemplateOnly(context.File)))
        {
            var isFixable = node.Tail is [var first, ..] && char.IsAsciiLetterLower(first[0]) && !Aria.Lists(ClassicProperties, first) && !(node.IsCallee && node.Parent is BlockStatement);
            context.Report(node, "This component has no class, so `this` is empty. Use an `@argument`, or add a class.", isFixable ? Fix.Replace(node, "@" + context.TextOf(node)["this.".Length..]) : null);
        }
    }

    private bool IsTemplateOnly(LintFile file)
    {
        var names = Path.ChangeExtension(file.RelativePath, null).Split('/');
        var root = Array.FindIndex(names, name => name is "app" or "addon") + 1;
        return root > 0 && names[root..] switch
        {
            ["templates", "components", .. var rest] => !HasClass([.. names[..root], "components", .. rest]),
            ["components", ..] => !HasClass(names),
            ["templates", ..] => false,
            _ => true,
        };

        bool HasClass(string[] path) => _extensions.Any(extension => File.Exists(Path.Combine(file.WorkingDirectory, string.Join('/', path) + extension)));
    }

    private sealed class Verdict
    {
        public bool? IsTemplateOnly { get; set; }
    }
}
