namespace Bellows.Linting.Engine;

/// <summary>
/// The names without which a rule has nothing to do, so that it is spared most nodes. Each list has spaces between its names, <c>aria-*</c> is any name that starts so, and <c>*/index</c> any that ends so.
/// A rule still makes its own tests, since it gets some nodes without a cue too. It gets all nodes of a kind for which it lists nothing.
/// </summary>
/// <param name="Tags">Cues an element.</param>
/// <param name="Attributes">Cues an attribute, and the element that has it.</param>
/// <param name="Callees">Cues a call by the first part of its path.</param>
/// <param name="Keys">Cues a call that has such a named argument.</param>
/// <param name="PathParts">Cues a path by any of its parts.</param>
/// <param name="NeedsInk">A text is a cue only if it has more than spaces and line feeds.</param>
/// <param name="Values">Cues an attribute by its text or the first part of its mustache's path, and a call by the first part of an argument's path.</param>
/// <param name="Forms">Cues a node that has any of these.</param>
internal sealed record Cues(
    string? Tags = null, string? Attributes = null, string? Callees = null, string? Keys = null, string? PathParts = null, bool NeedsInk = false, string? Values = null, Forms Forms = default)
{
    public static readonly Cues None = new();
}
