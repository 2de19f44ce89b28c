using System.Diagnostics.CodeAnalysis;

namespace RabiesPipeline.Models.Notices;

/// <summary>A result, or the reason why the data cannot support one. The reason says what to supply.</summary>
public sealed record Outcome<T>(T? Result, Notice? Reason)
    where T : class
{
    [MemberNotNullWhen(true, nameof(Result))]
    [MemberNotNullWhen(false, nameof(Reason))]
    [System.Text.Json.Serialization.JsonIgnore]
    public bool HasResult => Result is not null;

    public static implicit operator Outcome<T>(T result) => new(result, null);

    public static implicit operator Outcome<T>(Notice reason) => new(null, reason);
}
