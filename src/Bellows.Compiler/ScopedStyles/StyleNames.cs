namespace Bellows.Compiler.ScopedStyles;

/// <summary>Names scopes as ember-scoped-css does, so that its <c>test-support</c> module agrees.</summary>
internal static class StyleNames
{
    public static string ScopeOf(string modulePath) => string.Concat("e", Md5.Hex(modulePath).AsSpan(0, 8));

    /// <summary><c>app/components/cart.gts</c> in <c>shop</c> is <c>shop/components/cart</c>. A route's pod is named by its folder.</summary>
    public static string ModulePathOf(string packageName, string pathInPackage)
    {
        var path = "/" + pathInPackage[..^Path.GetExtension(pathInPackage.AsSpan()).Length];
        path = path.IndexOf("/app/", StringComparison.Ordinal) is >= 0 and var app ? path.Remove(app, "/app".Length) : path;
        path = path.StartsWith("/src/", StringComparison.Ordinal) ? path["/src".Length..] : path;
        var isPod = path.EndsWith("/template", StringComparison.Ordinal) && !path.Contains("/components/", StringComparison.Ordinal);
        return packageName + (isPod ? path[..^"/template".Length] : path);
    }
}
