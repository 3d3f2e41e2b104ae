using System.Globalization;

namespace Bellows.Compiler;

/// <summary>A release line of ember-source, and what its template compiler does differently.</summary>
internal readonly record struct EmberVersion(int Major, int Minor)
{
    public static readonly EmberVersion Latest = new(7, 4);

    public static string NativeRange => "4.4 to 5.4, 5.12 and 6.4 to 7.4";

    /// <summary>Whether Bellows writes this version's wire format itself.</summary>
    public bool IsNative =>
        (IsAtLeast(4, 4) && HasEmber4Format) || this is { Major: 5, Minor: 12 } || (IsAtLeast(6, 4) && !IsAtLeast(7, 5));

    /// <summary>Before Ember 6, a block says whether it has a debugger, and neither <c>this</c> nor a keyword's transform heeds the scope.</summary>
    public bool IsBefore6 => Major < 6;

    /// <summary>Up to 5.4, Ember leaves more names to be sorted out as the app runs.</summary>
    public bool HasEmber4Format => !IsAtLeast(5, 5);

    /// <summary>From Ember 7 on, the production compiler leaves out some checks.</summary>
    public bool HasProductionCompiler => Major >= 7;

    /// <summary>A template's scope is an object from Ember 7 on, and an array before.</summary>
    public bool HasNamedScope => Major >= 7;

    /// <summary><c>on</c>, <c>fn</c>, <c>eq</c> and the like need no import in strict mode.</summary>
    public bool ImportsBuiltIns => IsAtLeast(7, 1);

    public static EmberVersion? Parse(string text)
    {
        var parts = text.TrimStart('v', '^', '~').Split('.', 3);
        var minor = 0;
        return int.TryParse(parts[0], NumberStyles.None, CultureInfo.InvariantCulture, out var major)
            && (parts.Length == 1 || int.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out minor))
            ? new EmberVersion(major, minor)
            : null;
    }

    public bool IsAtLeast(int major, int minor) => Major > major || (Major == major && Minor >= minor);

    public override string ToString() => $"{Major}.{Minor}";
}
