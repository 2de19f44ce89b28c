using RabiesPipeline.Models.Notices;

namespace RabiesPipeline.Models.Drivers;

public enum TermKind
{
    /// <summary>A column of the site's drivers table.</summary>
    Column,

    /// <summary>Doses given in the month, from the campaign records.</summary>
    DogsVaccinated,

    /// <summary>The modelled share of dogs that are immune.</summary>
    ImmuneShare,

    /// <summary>A seasonal cycle of one year.</summary>
    Season,

    /// <summary>A steady rise or fall over the years.</summary>
    Trend,

    /// <summary>A male dog, against a female.</summary>
    Male,

    /// <summary>An owned dog, against one without an owner.</summary>
    Owned,

    /// <summary>A vaccinated dog, against an unvaccinated one.</summary>
    Vaccinated,

    /// <summary>A dog from one area, against those from the areas that have no term.</summary>
    Area,

    /// <summary>The mean share immune in the areas that an area touches.</summary>
    NeighboursImmuneShare,

    /// <summary>An area's share immune and its neighbours', raised together.</summary>
    ImmuneShareInAndAround,
}

/// <summary>Something that cases, or positive tests, may go with.</summary>
/// <param name="Name">For a column or an area, the user's own text, which is never translated. Otherwise null.</param>
/// <param name="Lag">The value is that of this many months earlier.</param>
public sealed record Term(TermKind Kind, string? Name = null, int Lag = 0)
{
    /// <summary>The term's name with its lag, as a phrase: "impounded, 1 month earlier".</summary>
    public Notice Label() =>
        Lag == 0 ? Subject() : new Notice("drivers.term.lagged").WithPhrase("term", Subject()).WithCount("count", Lag);

    internal bool IsImmunity =>
        Kind is TermKind.ImmuneShare or TermKind.NeighboursImmuneShare or TermKind.ImmuneShareInAndAround;

    private Notice Subject() =>
        Kind switch
        {
            TermKind.Column => new Notice("drivers.term.column").WithText("name", Name!),
            TermKind.DogsVaccinated => new("drivers.term.dogsVaccinated"),
            TermKind.ImmuneShare => new("drivers.term.immuneShare"),
            TermKind.NeighboursImmuneShare => new("drivers.term.neighboursImmuneShare"),
            TermKind.ImmuneShareInAndAround => new("drivers.term.immuneShareInAndAround"),
            TermKind.Season => new("drivers.term.season"),
            TermKind.Trend => new("drivers.term.trend"),
            TermKind.Male => new("drivers.term.male"),
            TermKind.Owned => new("drivers.term.owned"),
            TermKind.Vaccinated => new("drivers.term.vaccinated"),
            _ => new Notice("drivers.term.area").WithText("name", Name!),
        };
}

public enum LeftOutReason
{
    /// <summary>It never changes.</summary>
    Constant,

    /// <summary>It repeats what other terms say.</summary>
    Collinear,

    /// <summary>It predicts some outcomes perfectly, so no finite estimate exists.</summary>
    Separation,

    /// <summary>Too many of its values are missing.</summary>
    Missing,

    /// <summary>The data are too few for another term.</summary>
    TooFewData,
}

/// <summary>A term that has no estimate.</summary>
/// <param name="Why">A whole sentence that names the term.</param>
public sealed record LeftOutTerm(Term Term, LeftOutReason Reason, Notice Why);
