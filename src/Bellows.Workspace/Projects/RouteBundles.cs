namespace Bellows.Workspace.Projects;

/// <summary>The routes that load together on entry, and their modules' names inside the app.</summary>
internal sealed record RouteBundle(List<string> Routes, List<string> Modules);

/// <summary>Sorts the app's routes, controllers and templates into what loads at once and what loads with a route.</summary>
internal static class RouteBundles
{
    /// <summary>The route that a module is the route, controller or template of, in either layout.</summary>
    public static string? RouteOf(string name, string? podFolder)
    {
        var (first, last) = (name.IndexOf('/'), name.LastIndexOf('/'));
        if (first < 0 || IsInvokable(name, podFolder))
        {
            return null;
        }

        var pods = podFolder ?? "";
        var isInPod = name.AsSpan(last + 1) is "route" or "controller" or "template"
            && name.StartsWith(pods, StringComparison.Ordinal)
            && last >= pods.Length;
        var isInUsualFolder = name.AsSpan(0, first) is "routes" or "controllers" or "templates";

        // The folder of pods may itself be `routes`.
        if (isInPod && (pods != "" || !isInUsualFolder))
        {
            return name[pods.Length..last].Replace('/', '.');
        }

        return isInUsualFolder ? name[(first + 1)..].Replace('/', '.') : null;
    }

    public static bool IsInvokable(string name, string? podFolder) =>
        name.AsSpan(0, Math.Max(0, name.IndexOf('/'))) is "components" or "helpers" or "modifiers"
        || name.StartsWith("templates/components/", StringComparison.Ordinal)
        || (podFolder is not null && name.StartsWith(podFolder + "components/", StringComparison.Ordinal));

    /// <summary>By the route that each starts at.</summary>
    public static SortedDictionary<string, RouteBundle> Split(Project project)
    {
        var bundles = new SortedDictionary<string, RouteBundle>(StringComparer.Ordinal);
        foreach (var name in project.AppTree.Files.Keys.Order(StringComparer.Ordinal))
        {
            if (RouteOf(name, project.PodFolder) is { } route && SplitPointOf(route, project.Settings) is { } start)
            {
                var bundle = bundles.TryGetValue(start, out var known) ? known : bundles[start] = new RouteBundle([], []);
                bundle.Modules.Add(name);
                if (!bundle.Routes.Contains(route))
                {
                    bundle.Routes.Add(route);
                }
            }
        }

        return bundles;
    }

    private static string? SplitPointOf(string route, ProjectSettings settings)
    {
        while (!settings.SplitsAt(route))
        {
            if (route.LastIndexOf('.') is not (>= 0 and var dot))
            {
                return null;
            }

            route = route[..dot];
        }

        return route;
    }
}
