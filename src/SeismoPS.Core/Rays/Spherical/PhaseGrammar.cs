using System.Globalization;
using System.Text.RegularExpressions;
using SeismoPS.Earth;

namespace SeismoPS.Rays.Spherical;

/// <summary>Reads a phase name as legs through one model.</summary>
internal sealed partial class PhaseGrammar
{
    private readonly EarthShells earth;
    private readonly List<Leg> legs = [];

    /// <summary>The boundary from which the next leg goes down: the surface, but for an underside reflection.</summary>
    private int ceiling;

    private PhaseGrammar(EarthShells earth) => this.earth = earth;

    /// <summary>The routes that a name stands for; none if it is no phase, or needs a boundary that the model lacks.</summary>
    public static Route[] Read(EarthShells earth, string name, string branch)
    {
        if (branch is "df" or "cd")
        {
            bool innerCoreIsNew = name.Contains('K') && name.IndexOfAny(['I', 'J', 'i']) < 0;
            return innerCoreIsNew ? Read(earth, name.Replace("K", branch == "df" ? "KIK" : "KiK"), string.Empty) : [];
        }

        Match match = Name().Match(name);
        PhaseGrammar grammar = new(earth);
        if (!match.Success || !match.Groups["trip"].Captures.All(trip => grammar.Add(trip.Value)) || grammar.ceiling != 0)
        {
            return [];
        }

        Leg[] legs = [.. grammar.legs];
        bool turnsInCore = legs.Any(leg => leg.Turns && leg.Top == earth.Core), upward = char.IsLower(name[0]);
        bool direct = !upward && branch.Length == 0 && Direct().IsMatch(name);
        Arrivals? arrivals = branch switch
        {
            "" => direct ? Arrivals.RaysAndDiffractions : Arrivals.Rays,
            "diff" when legs.Where(leg => leg.Turns && leg.Down).ToArray() is [var only] && only.Bottom >= earth.Core && only.Bottom < earth.Count => Arrivals.Diffraction,
            "ab" when turnsInCore => Arrivals.AboveCaustic,
            "bc" when turnsInCore => Arrivals.BelowCaustic,
            "ac" when turnsInCore => Arrivals.Rays,
            _ => null,
        };
        if (arrivals is not { } kind)
        {
            return [];
        }

        Wave wave = WaveOf(name[0]);
        int deepestSource = upward ? earth.Core : Math.Min(earth.Core, legs.TakeWhile(leg => leg.Down).Last().Bottom);
        Route route = new(wave, upward, 0, deepestSource, legs, kind);

        // A direct wave also leaves upward from a source in the layer that it is named for.
        return direct ? [route with { LeavesUpward = true, SourceTop = legs.First(leg => leg.Turns).Top, Legs = [] }, route] : [route];
    }

    private static Wave WaveOf(char letter) => letter is 'P' or 'p' or 'K' or 'I' ? Wave.P : Wave.S;

    [GeneratedRegex(@"^(?=.)[ps]?(?<trip>[PS](?:K(?:i?K|[IJ]+K)*[PS]|(?:c|v?m|v[0-9]+|[0-9]+\+)[PS]|(?:m|[0-9]+)[ps]|\^(?:m|[0-9]+)|[0-9]+-|[gbn])?)*\z")]
    private static partial Regex Name();

    [GeneratedRegex("^[PS][gbn]?$")]
    private static partial Regex Direct();

    /// <summary>Adds one trip down and up again. False if the model has no place for it.</summary>
    private bool Add(string trip)
    {
        Wave first = WaveOf(trip[0]), last = WaveOf(trip[^1]);
        int top = ceiling;
        ceiling = 0;
        switch (trip[1..])
        {
            case "":
                return Turn(first, top, top, earth.Core);
            case "g":
                return Turn(first, top, 0, earth.Conrad);
            case "b":
                return Turn(first, top, earth.Conrad, earth.Moho);
            case "n":
                return Turn(first, top, earth.Moho, earth.TransitionZone);
            case ['K', ..]:
                return Pass(first, top, earth.Core) && AddCore(trip[1..^1]) && Pass(last, 0, earth.Core, down: false);
            case [.., 'P' or 'S']:
                return Boundary(trip[1..^1]) is { } mirror && Pass(first, top, mirror) && Pass(last, 0, mirror, down: false);
            case [.., 'p' or 's']:
                return Boundary(trip[1..^1]) is { } converter && TurnBelow(first, top, converter) && Pass(last, 0, converter, down: false);
            default:
                ceiling = Boundary(trip[1..]) ?? 0;
                return ceiling > 0 && TurnBelow(first, top, ceiling);
        }
    }

    private bool AddCore(string letters)
    {
        for (int i = 0; i < letters.Length; i++)
        {
            bool entersInner = i + 1 < letters.Length && letters[i + 1] != 'K', leavesInner = i > 0 && letters[i - 1] != 'K';
            bool possible = letters[i] switch
            {
                'K' when entersInner && leavesInner => false,
                'K' when entersInner || leavesInner => Pass(Wave.P, earth.Core, earth.InnerCore, down: entersInner),
                'K' => Turn(Wave.P, earth.Core, earth.Core, earth.InnerCore),
                'i' => true,
                'J' when Enumerable.Range(earth.InnerCore, earth.Count - earth.InnerCore).Any(earth.IsFluid) => false,
                var inner => Turn(WaveOf(inner), earth.InnerCore, earth.InnerCore, earth.Count),
            };
            if (!possible)
            {
                return false;
            }
        }

        return true;
    }

    private int? Boundary(string text) => text.Trim('v', '^', '+', '-') switch
    {
        "c" => earth.Core,
        "m" => earth.Moho > 0 && earth.Moho < earth.Core ? earth.Moho : null,
        var depth => earth.JumpNear(double.Parse(depth, CultureInfo.InvariantCulture)),
    };

    private bool Pass(Wave wave, int top, int bottom, bool down = true)
    {
        if (top < bottom)
        {
            legs.Add(new(wave, top, bottom, Turns: false, down));
        }

        return top <= bottom && bottom < earth.Count;
    }

    /// <summary>Down from a boundary, turning in a layer, and up to the surface or to the top of that part of the core.</summary>
    private bool Turn(Wave wave, int from, int layerTop, int layerBottom) =>
        Dive(wave, from, layerTop, layerBottom) && (layerTop >= earth.Core || Pass(wave, 0, layerTop, down: false));

    /// <summary>Down from one boundary, turning in the mantle, and up to another.</summary>
    private bool TurnBelow(Wave wave, int from, int to) =>
        Dive(wave, from, Math.Max(from, to), earth.Core) && Pass(wave, to, Math.Max(from, to), down: false);

    private bool Dive(Wave wave, int from, int layerTop, int layerBottom)
    {
        if (layerTop >= layerBottom || !Pass(wave, from, layerTop))
        {
            return false;
        }

        Leg turning = new(wave, layerTop, layerBottom, Turns: true);
        legs.AddRange(turning, turning.Upward);
        return true;
    }
}
