namespace Bellows.Linting.Engine;

/// <summary>What a node looks like, whatever its names. Each form belongs to one kind of node.</summary>
[Flags]
internal enum Forms
{
    None = 0,

    /// <summary>An element with block params.</summary>
    Yielding = 1,

    /// <summary>An element of a strict template whose tag does not start in lower case.</summary>
    Imported = 2,

    /// <summary>An element with two attributes or more.</summary>
    SeveralAttributes = 4,
    OfElements = Yielding | Imported | SeveralAttributes,

    /// <summary>An attribute whose value is text without quotes.</summary>
    Unquoted = 8,

    /// <summary>A call that stands among content, without positional arguments.</summary>
    Invoking = 16,

    /// <summary>A block with an <c>else</c>.</summary>
    Branching = 32,

    /// <summary>A mustache with three braces, or a call whose callee is not a path.</summary>
    Unusual = 64,

    /// <summary>A call with two named arguments or more.</summary>
    SeveralKeys = 128,
    OfCalls = Invoking | Branching | Unusual | SeveralKeys,
}
