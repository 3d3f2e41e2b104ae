namespace Bellows.Linting.Rules;

/// <summary>A final newline is shown as white space after the template. Templates in scripts are not checked.</summary>
/// <remarks><c>"always"</c>, <c>"never"</c>, or <c>"editorconfig"</c> to follow <c>insert_final_newline</c>.</remarks>
[Rule("eol-last", Presets.Stylistic, Fixes = true)]
[Example("<p></p>", "<p></p>\n", Options = "\"always\"")]
internal sealed class EolLast : Rule, IChecks<Template>
{
    private string? _policy;

    public override void Configure(RuleOptions options)
    {
        _policy = options.Choice(null, "always", "never", "editorconfig");
        if (_policy is null)
        {
            options.Fail("it needs \"always\", \"never\" or \"editorconfig\"");
        }
    }

    public void Check(Template node, RuleContext context)
    {
        if (context.Site.IsEmbedded || node.Children is [])
        {
            return;
        }

        var wanted = _policy == "editorconfig" ? context.File.EditorSettings.GetValueOrDefault("insert_final_newline") : _policy;
        var (text, hasNewLine) = (context.Text, context.Text.EndsWith('\n'));
        if (wanted is not ("always" or "never" or "true" or "false"))
        {
            context.Report(TextSpan.At(0), "No `.editorconfig` sets `insert_final_newline` for this file. Set it, or give this rule \"always\" or \"never\".");
        }
        else if (hasNewLine && wanted is "never" or "false")
        {
            context.Report(node, "The final newline renders as white space. Remove it.", Fix.Replace(new TextSpan(text.AsSpan().TrimEnd("\r\n").Length, text.Length), ""));
        }
        else if (!hasNewLine && wanted is "always" or "true")
        {
            context.Report(node, "The file does not end in a newline, which makes diffs noisy. Add one.", Fix.Insert(text.Length, context.File.NewLine));
        }
    }
}
