using RabiesPipeline.Models.Notices;
using RabiesPipeline.Models.People;

namespace RabiesPipeline.Models.Outlook;

/// <summary>What the <c>outlook</c> step finds. Either half can be missing, with its reason.</summary>
/// <param name="LongView">Whether rabies can last in the site's dogs, and what would end it.</param>
/// <param name="People">What each scenario's rabid dogs mean for people.</param>
public sealed record OutlookResult(Outcome<LongView> LongView, Outcome<PeopleOutlook> People);
