using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Updating;

namespace SeismoPS.IO.Store;

/// <summary>What a store remembers besides its events.</summary>
internal sealed record StoreSetup(StoreModel Model, StationList Stations, LocationSettings Settings)
{
    public const string SolvedAnew = "All stored events are solved anew.";

    /// <summary>With no corrections.</summary>
    public LocationRun CreateRun(CancellationToken done) => new(Model.Open(done), Stations, Settings);

    /// <summary>The setup with what is given, and in words the changes after which the stored solutions no longer hold.</summary>
    /// <param name="unknownCodes">Of stations that stored picks name and the list lacks.</param>
    public (StoreSetup Setup, string[] Changes) Revise(StoreModel? model, StationList? stations, LocationSettings settings, IEnumerable<string> unknownCodes)
    {
        bool newModel = model?.GivesSameTimesAs(Model) == false;
        StationChanges list = new(Stations, stations ?? Stations);
        string[] disturbed = list.Stations == Stations ? [] : StationChanges.Disturbed(Stations, list.Stations, unknownCodes);
        string?[] changes =
        [
            newModel ? $"The model '{model!.Name}' is not the one that the store had, '{Model.Name}'. {SolvedAnew}" : null,
            SolvesAs(settings) ? null : $"The settings are not those that the store had. {SolvedAnew}",
            list.Moved.Count > 0 ? $"Stations have moved: {Wording.Some(list.Moved)}. {SolvedAnew} The new position holds for past picks too, unless it has a StartTime."
                : disturbed.Length > 0 ? $"The station list changes how stored picks of {Wording.Some(disturbed)} are matched. {SolvedAnew}"
                : null,
        ];
        return (new(newModel || (model is not null && model.TablePath != Model.TablePath) ? model! : Model, list.Stations, settings), [.. changes.OfType<string>()]);
    }

    /// <summary>What keeps the sums of two stores from being added, or null.</summary>
    public string? ConflictWith(StoreSetup other) =>
        !Model.GivesSameTimesAs(other.Model) ? $"their models ('{other.Model.Name}' and '{Model.Name}')"
        : !SolvesAs(other.Settings) ? "their settings"
        : new StationChanges(Stations, other.Stations).Moved is [_, ..] moved ? $"the position of {Wording.Some(moved)}"
        : null;

    /// <summary>The level of the error ellipses has no bearing on any solution.</summary>
    private bool SolvesAs(LocationSettings other) => Settings with { ConfidenceLevel = other.ConfidenceLevel } == other;
}
