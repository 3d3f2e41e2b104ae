namespace Bellows.Syntax.Scripts;

/// <summary>Binary operators, from the loosest to the tightest.</summary>
internal enum Precedence : byte
{
    None,
    Coalesce,
    Or,
    And,
    BitwiseOr,
    BitwiseXor,
    BitwiseAnd,
    Equality,
    Relational,
    Shift,
    Additive,
    Multiplicative,
    Exponent,
}
