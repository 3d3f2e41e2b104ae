namespace Bellows.Syntax.Scripts;

/// <summary>Words with a meaning, each named as it is spelled. The order of the groups matters to <see cref="Keywords"/>.</summary>
internal enum Keyword : byte
{
    None,

    // Always reserved.
    Break,
    Case,
    Catch,
    Class,
    Const,
    Continue,
    Debugger,
    Default,
    Delete,
    Do,
    Else,
    Enum,
    Export,
    Extends,
    False,
    Finally,
    For,
    Function,
    If,
    Import,
    In,
    Instanceof,
    New,
    Null,
    Return,
    Super,
    Switch,
    This,
    Throw,
    True,
    Try,
    Typeof,
    Var,
    Void,
    While,
    With,

    // Reserved in strict code.
    Implements,
    Interface,
    Let,
    Package,
    Private,
    Protected,
    Public,
    Static,
    Yield,

    // Special only in some places.
    Abstract,
    Accessor,
    As,
    Assert,
    Asserts,
    Async,
    Await,
    Declare,
    Defer,
    From,
    Get,
    Global,
    Infer,
    Is,
    Keyof,
    Module,
    Namespace,
    Of,
    Out,
    Override,
    Readonly,
    Satisfies,
    Set,
    Source,
    Type,
    Unique,
    Using,
}

internal static class Keywords
{
    private static readonly Dictionary<string, Keyword> ByText =
        Enum.GetValues<Keyword>().Skip(1).ToDictionary(keyword => keyword.ToString().ToLowerInvariant());

    public static Keyword Find(string name) => ByText.GetValueOrDefault(name);

    public static bool IsReserved(this Keyword keyword) => keyword is >= Keyword.Break and <= Keyword.With;

    public static bool IsReservedInStrictCode(this Keyword keyword) => keyword is >= Keyword.Break and <= Keyword.Yield;
}
