namespace Bellows.Linting.Rules;

/// <summary>A form without a method uses GET, which puts its fields in the address bar and in logs.</summary>
/// <remarks><c>allowedMethods</c>: some of <c>POST</c>, <c>GET</c> and <c>DIALOG</c>.</remarks>
[Rule("require-form-method")]
[Example("<form></form>", "<form method=\"post\"></form>")]
internal sealed class RequireFormMethod : Rule, IChecks<Element>
{
    private static readonly string[] Methods = ["POST", "GET", "DIALOG"];

    private string[] _allowed = [];

    public override void Configure(RuleOptions options)
    {
        _allowed = Array.ConvertAll(options.Texts("allowedMethods") ?? Methods, method => method.ToUpperInvariant());
        if (_allowed.Except(Methods).FirstOrDefault() is { } wrong)
        {
            options.Fail($"`allowedMethods` can hold POST, GET and DIALOG, not {wrong}");
        }
    }

    public void Check(Element node, RuleContext context)
    {
        if (context.IsHtml(node, "form") && (node.FindAttribute("method") is not { } method || (method.Text is { } text && !_allowed.Contains(text.ToUpperInvariant()))))
        {
            context.Report(node, $"This form may put its fields in the address bar. Set `method` to {string.Join(" or ", _allowed)}.");
        }
    }
}
