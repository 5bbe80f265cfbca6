using MathNet.Numerics;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Xml;

/// <summary>One event of QuakeML 1.2. Its parts may come in any order, so they are gathered first and joined at the end.</summary>
internal sealed class QuakeMLReader(XmlCursor xml, LabelPool labels)
{
    private readonly EventDraft draft = new(xml.Attribute("publicID") is { } id ? ResourceIds.ToEventId(id) : null);
    private readonly List<(string? Id, Reading Reading)> picks = [];
    private readonly List<OriginPart> origins = [];
    private readonly List<(string? Id, double? Value)> magnitudes = [];
    private int parts;

    public static IEnumerable<EventDraft> Read(TextLines lines)
    {
        using var xml = new XmlCursor(lines);
        var labels = new LabelPool();
        xml.Open("quakeml", "QuakeML");
        foreach (string name in xml.Children().Where(name => name == "eventParameters").SelectMany(_ => xml.Children()))
        {
            if (name == "event")
            {
                yield return new QuakeMLReader(xml, labels).ReadEvent();
            }
            else if (name is "pick" or "origin")
            {
                throw xml.Fault($"a <{name}> stands outside any event, as in QuakeML-RT, which is not read");
            }
        }

        xml.Close();
    }

    private EventDraft ReadEvent()
    {
        string? preferredOrigin = null, preferredMagnitude = null;
        foreach (string name in xml.Children())
        {
            switch (name)
            {
                case "preferredOriginID": preferredOrigin = xml.Text(); break;
                case "preferredMagnitudeID": preferredMagnitude = xml.Text(); break;
                case "origin": origins.Add(ReadOrigin()); break;
                case "pick": ReadPick(); break;
                case "magnitude": ReadMagnitude(); break;
            }
        }

        OriginPart? chosen = origins.Find(origin => origin.Id == preferredOrigin) ?? origins.FirstOrDefault();
        (draft.Origin, draft.Time) = (chosen?.Origin, chosen?.Time);
        draft.Magnitude = magnitudes.Find(magnitude => magnitude.Id == preferredMagnitude).Value ?? magnitudes.FirstOrDefault().Value;
        Join(chosen);
        return draft;
    }

    /// <summary>The origin's arrivals say which of an event's repeated and stray picks count, and under what names.</summary>
    private void Join(OriginPart? chosen)
    {
        OriginPart? source = chosen?.Arrivals.Count > 0 ? chosen : origins.Find(origin => origin.Arrivals.Count > 0);
        Dictionary<string, (string? Phase, double? Weight)> arrivals = source?.Arrivals ?? [];

        // Our own zero weights are the locator's verdict on one solution, and must not bind the next.
        bool selects = chosen?.Id?.StartsWith(ResourceIds.Root, StringComparison.Ordinal) != true
            && picks.Exists(pick => pick.Id is not null && arrivals.TryGetValue(pick.Id, out var arrival) && arrival.Weight != 0);
        foreach ((string? id, Reading reading) in picks)
        {
            bool associated = arrivals.TryGetValue(id ?? "", out var arrival);
            string phase = arrival.Phase ?? reading.Label.Phase;
            PickUse use = selects && (!associated || arrival.Weight == 0) ? PickUse.Unused : reading.Label.Use;
            if (!PhaseNames.IsMeasurement(phase))
            {
                draft.Add(reading with { Label = labels.Get(reading.Label.Network, reading.Label.Station, phase, use) });
            }
        }
    }

    private OriginPart ReadOrigin()
    {
        Count();
        var solution = new OriginPart(xml.Attribute("publicID"));
        double? latitude = null, longitude = null, depth = null;
        foreach (string name in xml.Children())
        {
            switch (name)
            {
                case "time": solution.Time = ReadTime().Time; break;
                case "latitude": latitude = ReadValue(); break;
                case "longitude": longitude = ReadValue(); break;
                case "depth": depth = ReadValue() / 1000; break;
                case "arrival": ReadArrival(solution); break;
            }
        }

        try
        {
            solution.Origin = latitude is null || longitude is null
                ? null
                : Origins.Checked(solution.Time, latitude.Value, longitude.Value, depth, xml.Fault);
        }
        catch (SeismicDataException error)
        {
            Spoil(error);
        }

        return solution;
    }

    private void ReadArrival(OriginPart solution)
    {
        Count();
        (string? pick, string? phase, double? weight) = (null, null, null);
        foreach (string name in xml.Children())
        {
            switch (name)
            {
                case "pickID": pick = xml.Text(); break;
                case "phase": phase = xml.Text(); break;
                case "timeWeight": weight = xml.Number(Spoil); break;
            }
        }

        solution.Arrivals[pick ?? "?"] = (phase, weight);
    }

    private void ReadPick()
    {
        Count();
        (string? id, string? network, string? station, string? phase) = (xml.Attribute("publicID"), null, null, null);
        (UtcTime? time, double uncertainty, PickUse use) = (null, double.NaN, PickUse.Used);
        foreach (string name in xml.Children())
        {
            switch (name)
            {
                case "time": (time, uncertainty) = ReadTime(); break;
                case "waveformID": (network, station) = (xml.Attribute("networkCode"), xml.Attribute("stationCode")); break;
                case "phaseHint": phase = xml.Text(); break;
                case "evaluationStatus" when xml.Text() == "rejected" && use == PickUse.Used: use = PickUse.Unused; break;
                case "methodID" when xml.Text() == QuakeMLWriter.UntrustedClock: use = PickUse.UntrustedClock; break;
            }
        }

        if (time is null || station is null)
        {
            Spoil(xml.Fault($"a pick has no {(time is null ? "time" : "station")}"));
        }
        else
        {
            picks.Add((id, new Reading(labels.Get(network, station, phase, use), time.Value, uncertainty)));
        }
    }

    private void ReadMagnitude()
    {
        Count();
        string? id = xml.Attribute("publicID");
        magnitudes.Add((id, Child("mag", ReadValue)));
    }

    private double? ReadValue() => Child("value", () => xml.Number(Spoil));

    private double? Child(string wanted, Func<double?> read)
    {
        double? value = null;
        foreach (string name in xml.Children())
        {
            value = name == wanted ? read() : value;
        }

        return value;
    }

    private (UtcTime? Time, double Uncertainty) ReadTime()
    {
        UtcTime? time = null;
        double? both = null, lower = null, upper = null, percent = null;
        foreach (string name in xml.Children())
        {
            switch (name)
            {
                case "value": time = xml.Time(xml.Text(), Spoil); break;
                case "uncertainty": both = xml.Number(Spoil); break;
                case "lowerUncertainty": lower = xml.Number(Spoil); break;
                case "upperUncertainty": upper = xml.Number(Spoil); break;
                case "confidenceLevel": percent = xml.Number(Spoil); break;
            }
        }

        double? width = both ?? ((lower ?? upper) + (upper ?? lower)) / 2;
        double deviations = percent is > 1 and < 100 ? Math.Sqrt(2) * SpecialFunctions.ErfInv(percent.Value / 100) : 1;
        return (time, width > 0 ? width.Value / deviations : double.NaN);
    }

    private void Count()
    {
        if (++parts > 2 * Limits.PicksPerEvent)
        {
            throw xml.Fault($"the event has more than the limit of {Limits.PicksPerEvent} picks");
        }
    }

    private void Spoil(SeismicDataException error) => draft.Fault ??= error.Message;

    private sealed class OriginPart(string? id)
    {
        public string? Id { get; } = id;

        public UtcTime? Time { get; set; }

        public Origin? Origin { get; set; }

        public Dictionary<string, (string? Phase, double? Weight)> Arrivals { get; } = [];
    }
}
