namespace Bellows.Linting.Rules;

internal static class PathRewrites
{
    /// <summary>Replaces a path with a <c>get</c> of <paramref name="keys"/> on its head and the first <paramref name="kept"/> names of its tail.</summary>
    public static Fix? ToGet(PathExpression path, int kept, string[] keys, RuleContext context)
    {
        var isPlain = path.Tail.Prepend(path.Head).All(name => name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '$' or '@'));
        if (!isPlain || !context.CanCall("get", path) || (path.IsCallee && path.Parent is not Mustache { HasArguments: false }))
        {
            return null;
        }

        var call = $"get {string.Join('.', [path.Head, .. path.Tail[..kept]])} \"{string.Join('.', keys)}\"";
        return Fix.Replace(path, path.IsCallee ? call : $"({call})");
    }
}
