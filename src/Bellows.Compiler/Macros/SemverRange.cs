using System.Globalization;

namespace Bellows.Compiler.Macros;

/// <summary>npm's version ranges, matched as with <c>includePrerelease</c>. A malformed version or range matches nothing.</summary>
internal static class SemverRange
{
    public static bool Satisfies(string version, string range)
    {
        if (Version.Parse(version.Trim()) is not { Given: 3 } parsed)
        {
            return false;
        }

        var results = Array.ConvertAll(range.Split("||"), alternative => SatisfiesAll(parsed, alternative));
        return !results.Contains(null) && results.Contains(true);
    }

    private static bool? SatisfiesAll(Version version, string comparators)
    {
        var words = comparators.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is [var from, "-", var to])
        {
            return Version.Parse(from) is { } low && Version.Parse(to) is { } high
                ? version.CompareTo(low.Prerelease.Length > 0 ? low : low.Earliest) >= 0 && Matches(version, "<=", high) == true
                : null;
        }

        var satisfiesAll = true;
        for (var i = 0; i < words.Length; i++)
        {
            var operand = words[i].TrimStart('<', '>', '=', '~', '^');
            var op = words[i][..^operand.Length];
            if (Version.Parse(operand.Length == 0 && ++i < words.Length ? words[i] : operand) is not { } bound || Matches(version, op, bound) is not { } matches)
            {
                return null;
            }

            satisfiesAll &= matches;
        }

        return satisfiesAll;
    }

    private static bool? Matches(Version version, string op, Version bound)
    {
        // A partial version such as 1.2 stands for everything from 1.2.0-0 up to 1.3.0-0.
        var isPartial = bound.Given < 3;
        var isBelow = version.CompareTo(isPartial ? bound.Earliest : bound) < 0;
        var isAbove = isPartial ? IsPast(bound.Given) : version.CompareTo(bound) > 0;
        return op switch
        {
            "" or "=" => !isBelow && !isAbove,
            "<" => isBelow,
            "<=" => !isAbove,
            ">" => isAbove,
            ">=" => !isBelow,
            "~" or "~>" => !isBelow && !IsPast(Math.Min(bound.Given, 2)),
            "^" => !isBelow && !IsPast(Math.Min(bound.Given, bound.Major > 0 ? 1 : bound.Minor > 0 ? 2 : 3)),
            _ => null,
        };

        bool IsPast(int fixedParts) => fixedParts switch
        {
            0 => false,
            1 => version.Major > bound.Major,
            2 => (version.Major, version.Minor).CompareTo((bound.Major, bound.Minor)) > 0,
            _ => version.Numbers.CompareTo(bound.Numbers) > 0,
        };
    }

    /// <summary>A version of which only the first <c>Given</c> numbers were written; the rest are 0.</summary>
    private sealed record Version(long Major, long Minor, long Patch, int Given, string[] Prerelease)
    {
        public (long, long, long) Numbers => (Major, Minor, Patch);

        public Version Earliest => this with { Prerelease = ["0"] };

        public static Version? Parse(string text)
        {
            var halves = text.TrimStart('v').Split('+')[0].Split('-', 2);
            var parts = halves[0].Split('.');
            var prerelease = halves is [_, var tail] ? tail.Split('.') : [];
            if (parts.Length > 3 || (prerelease.Length > 0 && parts.Length < 3)
                || prerelease.Any(part => part.Length == 0 || !part.All(c => char.IsAsciiLetterOrDigit(c) || c == '-'))
                || parts.Any(part => part is not ("x" or "X" or "*") && (ToNumber(part) is null || part is ['0', _, ..])))
            {
                return null;
            }

            var numbers = parts.Select(ToNumber).TakeWhile(number => number is not null).ToList();
            return new Version(numbers.ElementAtOrDefault(0) ?? 0, numbers.ElementAtOrDefault(1) ?? 0, numbers.ElementAtOrDefault(2) ?? 0, numbers.Count, prerelease);
        }

        public int CompareTo(Version other)
        {
            if (Numbers != other.Numbers)
            {
                return Numbers.CompareTo(other.Numbers);
            }

            // A release comes after its prereleases.
            return Prerelease.Length == 0 || other.Prerelease.Length == 0
                ? other.Prerelease.Length - Prerelease.Length
                : Prerelease.Zip(other.Prerelease, CompareParts).FirstOrDefault(order => order != 0, Prerelease.Length - other.Prerelease.Length);
        }

        private static int CompareParts(string left, string right) => (ToNumber(left), ToNumber(right)) switch
        {
            ({ } a, { } b) => a.CompareTo(b),
            (null, null) => string.CompareOrdinal(left, right),
            (null, _) => 1,
            _ => -1,
        };

        private static long? ToNumber(string part) => long.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
    }
}
