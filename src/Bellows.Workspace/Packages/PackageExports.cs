using System.Text.Json;

namespace Bellows.Workspace.Packages;

/// <summary>Node's <c>exports</c> and <c>imports</c> maps.</summary>
internal static class PackageExports
{
    /// <summary>The targets of <c>.</c>, <c>./path</c> or <c>#path</c>, best first, relative to the package.</summary>
    public static List<string> TargetsOf(JsonElement exports, string subpath, IReadOnlyCollection<string> conditions)
    {
        var targets = new List<string>();
        if (!exports.Members().Any(member => member.Name is ['.' or '#', ..]))
        {
            AddTargets(subpath == "." ? exports : default, null, conditions, targets);
        }
        else if (exports.TryGetProperty(subpath, out var exact))
        {
            AddTargets(exact, null, conditions, targets);
        }
        else
        {
            var (best, bestStar, bestKey) = (default(JsonElement), -1, "");
            foreach (var member in exports.EnumerateObject())
            {
                var (key, star) = (member.Name, member.Name.IndexOf('*'));
                if (star >= 0 && subpath.Length >= key.Length && subpath.AsSpan().StartsWith(key.AsSpan(0, star)) && subpath.AsSpan().EndsWith(key.AsSpan(star + 1))
                    && (star > bestStar || (star == bestStar && key.Length > bestKey.Length)))
                {
                    (best, bestStar, bestKey) = (member.Value, star, key);
                }
            }

            if (bestStar >= 0)
            {
                AddTargets(best, subpath[bestStar..^(bestKey.Length - bestStar - 1)], conditions, targets);
            }
        }

        return targets;
    }

    private static bool AddTargets(JsonElement target, string? star, IReadOnlyCollection<string> conditions, List<string> targets)
    {
        if (target.Text() is { } path)
        {
            targets.Add(star is null ? path : path.Replace("*", star));
            return true;
        }

        foreach (var fallback in target.Items())
        {
            AddTargets(fallback, star, conditions, targets);
        }

        return target.ValueKind == JsonValueKind.Null || targets.Count > 0
            || target.Members().Any(member => (member.Name == "default" || conditions.Contains(member.Name)) && AddTargets(member.Value, star, conditions, targets));
    }
}
