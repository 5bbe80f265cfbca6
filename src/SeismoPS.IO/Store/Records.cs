using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;
using SeismoPS.Updating;

namespace SeismoPS.IO.Store;

/// <summary>The layout of a store's records, each writer beside its reader.</summary>
internal static class Records
{
    public static byte[] Pack(SeismicEvent item) => Packer.Pack(to =>
    {
        to.Write(item.EventId);
        to.Time(item.OriginTime);
        to.Numbers(item.Origin?.Latitude, item.Origin?.Longitude, item.Depth, item.Magnitude);
        to.List(item.Readings, reading =>
        {
            to.Text(reading.Label.Network);
            to.Write(reading.Label.Station);
            to.Write(reading.Label.Phase);
            to.Count((int)reading.Label.Use);
            to.Time(reading.Time);
            to.Write(reading.Uncertainty);
        });
    });

    /// <param name="labels">Shared by all events, since locators look labels up by reference.</param>
    public static SeismicEvent Event(Unpacker from, Dictionary<(string?, string, string, PickUse), PickLabel> labels)
    {
        (string name, UtcTime? time) = (from.ReadString(), from.Time());
        (double? latitude, double? longitude, double? depth, double? magnitude) = (from.Optional(), from.Optional(), from.Optional(), from.Optional());
        Reading[] readings = from.List(() =>
        {
            (string? Network, string Station, string Phase, PickUse Use) key = (from.Text(), from.ReadString(), from.ReadString(), (PickUse)from.Count());
            PickLabel label = labels.GetValueOrDefault(key) ?? (labels[key] = new(key.Network, key.Station, key.Phase, key.Use));
            return new Reading(label, from.Time()!.Value, from.Number());
        });
        return new(name, readings, latitude is null ? null : new(time, latitude.Value, longitude!.Value, depth), magnitude, time);
    }

    public static byte[] Pack(Placement placement) => Packer.Pack(to =>
    {
        to.Vector(placement.Solution.Point.Place.Up);
        to.Numbers(placement.Solution.Point.Depth, placement.Solution.Time);
        to.List(placement.Phases, to.Text);
    });

    public static Placement Placement(Unpacker from) => new(new(new(new(from.Vector()), from.Number()), from.Number()), from.List(from.Text));

    public static byte[] Pack(Contribution share) => Packer.Pack(to =>
    {
        (AnnulledEvent annulled, Symmetric3 inverse) = (share.Annulled, share.Annulled.Inverse);
        to.Numbers(share.Summary.Squares, share.Summary.Freedom, share.Summary.Weight);
        to.List(annulled.Picks, pick =>
        {
            to.Count(pick.Term);
            to.Numbers(pick.Weight, pick.Slowness.X, pick.Slowness.Y, pick.Slowness.Z, pick.Delay);
            to.Write(pick.Used);
        });
        to.Numbers(inverse.XX, inverse.XY, inverse.XZ, inverse.YY, inverse.YZ, inverse.ZZ, annulled.TimeInverse);
        to.Count(annulled.Spare);
    });

    public static Contribution Contribution(Placement placement, Unpacker from) => new(
        placement,
        new(from.Number(), from.Number(), from.Number()),
        new(
            from.List(() => new AnnulledPick(from.Count(), from.Number(), from.Vector(), from.Number(), from.ReadBoolean())),
            new(from.Number(), from.Number(), from.Number(), from.Number(), from.Number(), from.Number()),
            from.Number(),
            from.Count()));

    public static byte[] Pack(Accumulation sums) => Packer.Pack(to =>
    {
        CorrectionSystem system = sums.System;
        to.Count(system.Rows.Length);
        to.Count(sums.Events);
        to.Numbers(sums.Fit.Squares, sums.Fit.Freedom, sums.Fit.Weight, sums.Scale);
        to.List(sums.UnknownStations, to.Write);
        for (int term = 0; term < system.Rows.Length; term++)
        {
            to.List(system.Rows[term] ?? [], to.Write);
            to.Write(system.Right[term]);
            to.Count(system.PickCount[term]);
        }
    });

    public static Accumulation Sums(Unpacker from)
    {
        Accumulation sums = new(from.Count()) { Events = from.Count(), Fit = new(from.Number(), from.Number(), from.Number()), Scale = from.Number() };
        sums.UnknownStations.UnionWith(from.List(from.ReadString));
        CorrectionSystem system = sums.System;
        for (int term = 0; term < system.Rows.Length; term++)
        {
            (system.Rows[term], system.Right[term], system.PickCount[term]) = (from.List(from.Number) is [_, ..] row ? row : null, from.Number(), from.Count());
        }

        return sums;
    }

    /// <param name="folder">The store's, from which a table is found when the two have been moved together.</param>
    public static byte[] Pack(StoreSetup setup, string folder) => Packer.Pack(to =>
    {
        (StoreModel model, LocationSettings settings) = (setup.Model, setup.Settings);
        to.Write(model.Name);
        to.Text(model.Fingerprint);
        if (model.Layers is { } layers)
        {
            to.Count((int)layers.Geometry);
            to.List(layers.Nodes, node => to.Numbers(node.Depth, node.Vp, node.Vs));
        }
        else
        {
            to.Write(Path.GetRelativePath(folder, model.TablePath!).Replace(Path.DirectorySeparatorChar, '/'));
            to.Write(model.TablePath!);
        }

        to.List(setup.Stations.All, station =>
        {
            to.Text(station.Network);
            to.Write(station.Station);
            to.Numbers(station.Latitude, station.Longitude, station.Elevation);
            to.Time(station.StartTime);
            to.Time(station.EndTime);
        });
        to.Count((int)settings.Misfit);
        to.Write(settings.NamedBranch);
        to.Numbers(settings.FixedDepth, settings.MinDepth, settings.MaxDepth, settings.MaxDistance, settings.TaperStart, settings.TaperEnd);
        to.Numbers(settings.ModelError, settings.ConfidenceLevel, settings.OutlierFraction, settings.OutlierWidth);
    });

    public static StoreSetup Setup(Unpacker from, string folder) => new(
        Model(from, folder),
        new(from.List(() => new SeismicStation(from.Text(), from.ReadString(), from.Number(), from.Number(), from.Number(), from.Time(), from.Time()))),
        new()
        {
            Misfit = (MisfitKind)from.Count(),
            NamedBranch = from.ReadBoolean(),
            FixedDepth = from.Optional(),
            MinDepth = from.Optional(),
            MaxDepth = from.Optional(),
            MaxDistance = from.Optional(),
            TaperStart = from.Optional(),
            TaperEnd = from.Optional(),
            ModelError = from.Number(),
            ConfidenceLevel = from.Number(),
            OutlierFraction = from.Number(),
            OutlierWidth = from.Number(),
        });

    public static byte[] Pack(StoreUpdate outcome, SolvedTerm[] corrections) => Packer.Pack(to =>
    {
        Array.ForEach([outcome.Added, outcome.Revised, outcome.Unchanged, outcome.Rejected, outcome.Removed, outcome.Refreshed, outcome.EventCount], to.Count);
        to.Numbers(outcome.LargestChange, outcome.Rms);
        to.Write(outcome.Converged);
        to.Text(outcome.SuspectStations);
        to.List(outcome.Warnings, to.Write);
        to.List(corrections, each =>
        {
            to.Count(each.Term);
            to.Numbers(each.Correction.Correction, each.Correction.StandardError);
            to.Count(each.Correction.PickCount);
            to.Text(each.Correction.Note);
        });
    });

    public static (StoreUpdate Outcome, SolvedTerm[] Corrections) Outcome(Unpacker from, StoreUpdate heading, StationTerms terms) => (
        heading with
        {
            Added = from.Count(),
            Revised = from.Count(),
            Unchanged = from.Count(),
            Rejected = from.Count(),
            Removed = from.Count(),
            Refreshed = from.Count(),
            EventCount = from.Count(),
            LargestChange = from.Number(),
            Rms = from.Optional(),
            Converged = from.ReadBoolean(),
            SuspectStations = from.Text(),
            Warnings = new(from.List(from.ReadString), "warning"),
        },
        from.List(() =>
        {
            int term = from.Count();
            SeismicStation station = terms.StationOf(term);
            return new SolvedTerm(term, new(station.Network, station.Station, StationTerms.WaveOf(term), from.Number())
            {
                StandardError = from.Optional(),
                PickCount = from.Count(),
                Note = from.Text(),
            });
        }));

    private static StoreModel Model(Unpacker from, string folder)
    {
        (string name, string? fingerprint) = (from.ReadString(), from.Text());
        if (fingerprint is null)
        {
            ModelGeometry geometry = (ModelGeometry)from.Count();
            return StoreModel.OfLayers(new(name, from.List(() => new VelocityNode(from.Number(), from.Number(), from.Number())), geometry));
        }

        (string beside, string full) = (Path.GetFullPath(from.ReadString(), folder), from.ReadString());
        return StoreModel.OfTable(name, File.Exists(beside) ? beside : full, fingerprint);
    }
}
