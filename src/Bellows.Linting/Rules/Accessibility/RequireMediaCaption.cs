namespace Bellows.Linting.Rules;

/// <summary>People who cannot hear <c>&lt;audio&gt;</c> or <c>&lt;video&gt;</c> need captions, unless it is muted.</summary>
[Rule("require-media-caption", Presets.Recommended | Presets.Recommended5 | Presets.A11y)]
[Example("<video></video>", "<video><track kind=\"captions\"></video>")]
internal sealed class RequireMediaCaption : Rule, IChecks<Element>
{
    public override Cues Cues => new(Tags: "audio video");

    public void Check(Element node, RuleContext context)
    {
        if (node.Tag is "audio" or "video" && context.IsHtml(node) && node.FindAttribute("muted") is null or { Text: "false" }
            && !Array.Exists(node.Children, child => child is Element { Tag: "track" } track && track.TextOf("kind") == "captions"))
        {
            context.Report(node, "People who cannot hear this get nothing from it. Add a <track kind=\"captions\">.");
        }
    }
}
