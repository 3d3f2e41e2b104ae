namespace Bellows.Linting.Engine;

/// <summary>A delegate, because an interface call with a hundred targets is slow in native code.</summary>
internal readonly record struct Checker<T>(int Slot, Action<T, RuleContext> Check);

/// <summary>The rules that check one kind of node. Each has a bit in a mask; past 64 of them, the bits are shared.</summary>
internal sealed class Checkers<T>
    where T : TemplateNode
{
    public const int BitCount = 64;

    /// <param name="rules">All that are on.</param>
    /// <param name="cuesOf">What goes into <see cref="ByName"/>, <see cref="ByPart"/>, <see cref="ByValue"/> and <see cref="ByForms"/>.</param>
    public Checkers(ActiveRule[] rules, Func<Cues, (string? Names, string? Parts, string? Values, Forms Forms)>? cuesOf = null)
    {
        var all = new List<Checker<T>>();
        for (var slot = 0; slot < rules.Length; slot++)
        {
            if (rules[slot].Rule is IChecks<T> checks and Rule rule)
            {
                var (bit, (names, parts, values, forms)) = (1UL << (all.Count % BitCount), cuesOf?.Invoke(rule.Cues) ?? default);
                (Always, Cued) = (names ?? parts ?? values) is null && forms == Forms.None ? (Always | bit, Cued) : (Always, Cued | bit);
                ByName.Add(names, bit);
                ByPart.Add(parts, bit);
                ByValue.Add(values, bit);
                for (var set = 0; forms != Forms.None && set < ByForms.Length; set++)
                {
                    ByForms[set] |= ((Forms)set & forms) != 0 ? bit : 0;
                }

                all.Add(new Checker<T>(slot, checks.Check));
            }
        }

        All = [.. all];
    }

    public Checker<T>[] All { get; }

    /// <summary>Those without cues.</summary>
    public ulong Always { get; }

    /// <summary>Those with cues.</summary>
    public ulong Cued { get; }

    /// <summary>By the node's own name.</summary>
    public CueTable ByName { get; } = new();

    /// <summary>By the name of one of its attributes or named arguments.</summary>
    public CueTable ByPart { get; } = new();

    public CueTable ByValue { get; } = new();

    /// <summary>For each set of <see cref="Forms"/>.</summary>
    public ulong[] ByForms { get; } = new ulong[(int)Forms.SeveralKeys * 2];
}
