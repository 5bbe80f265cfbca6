using SeismoPS.Earth;

namespace SeismoPS.Location.Grid;

/// <summary>The box of a grid search. Across it, u runs east and v north, each from 0 to 1.</summary>
internal abstract record SearchVolume(double Top, double Bottom)
{
    /// <summary>Km.</summary>
    public abstract (double East, double North) Size { get; }

    /// <summary>A square three times as wide as the stations, so that events well outside them are inside it. In a spherical model, the whole Earth.</summary>
    public static SearchVolume Around(IReadOnlyCollection<SeismicStation> stations, LocationRun run, double[]? box = null)
    {
        GeoPoint centre = GeoPoint.Mean(stations.Select(station => station.Place));
        double radius = Math.Max(10, stations.Max(station => centre.DistanceTo(station.Place)));
        (double top, double bottom) = run.Model.DepthRange;
        bottom = Math.Min(bottom, run.Settings.FixedDepth ?? run.Settings.MaxDepth
            ?? (run.Model.IsGlobal ? bottom : Math.Max(run.Settings.MinDepth ?? 0, 0) + Math.Clamp(1.5 * radius, 50, 300)));
        top = Math.Min(bottom, Math.Max(top, run.Settings.FixedDepth ?? run.Settings.MinDepth ?? stations.Min(station => station.Depth)));
        return box is [var south, var north, var west, var east] ? DegreeBox.From(south, north, west, east, top, bottom)
            : run.Model.IsGlobal ? new DegreeBox(-90, 90, -180, 360, top, bottom)
            : new Square(centre, Math.Min(6 * radius, 10_000), top, bottom);
    }

    public abstract GeoPoint PlaceAt(double u, double v);

    /// <summary>The same place if it is inside, and otherwise the nearest on the side.</summary>
    public GeoPoint Confine(GeoPoint place)
    {
        (double u, double v) = Locate(place);
        return u is >= 0 and <= 1 && v is >= 0 and <= 1 ? place : PlaceAt(Math.Clamp(u, 0, 1), Math.Clamp(v, 0, 1));
    }

    /// <summary>Whether an epicentre is within 20 m of a side.</summary>
    public bool IsOnSide(GeoPoint place)
    {
        (GeoPoint one, GeoPoint other) = (place.Move(0.02, 0.02), place.Move(-0.02, -0.02));
        return Confine(one) != one || Confine(other) != other;
    }

    protected abstract (double U, double V) Locate(GeoPoint place);

    private sealed record Square(GeoPoint Centre, double Width, double Top, double Bottom) : SearchVolume(Top, Bottom)
    {
        public override (double East, double North) Size => (Width, Width);

        public override GeoPoint PlaceAt(double u, double v) => Centre.Move((u - 0.5) * Width, (v - 0.5) * Width);

        protected override (double U, double V) Locate(GeoPoint place)
        {
            if ((place.Up - Centre.Up).Length * GeoPoint.MeanRadius < 0.45 * Width)
            {
                return (0.5, 0.5);
            }

            (double east, double north) = Centre.OffsetTo(place);
            return ((east / Width) + 0.5, (north / Width) + 0.5);
        }
    }

    private sealed record DegreeBox(double South, double North, double West, double Width, double Top, double Bottom) : SearchVolume(Top, Bottom)
    {
        public override (double East, double North) Size =>
            (Width * GeoPoint.KilometresPerDegree * double.CosPi((South + North) / 360), (North - South) * GeoPoint.KilometresPerDegree);

        public static DegreeBox From(double south, double north, double west, double east, double top, double bottom) =>
            south >= -90 && south < north && north <= 90 && west != east && west is >= -180 and <= 360 && east is >= -180 and <= 360
                ? new(south, north, west, east > west ? Math.Min(east - west, 360) : 360 - ((west - east) % 360), top, bottom)
                : throw new SeismicDataException("-SearchBox takes four numbers in degrees: south, north, west, east.");

        public override GeoPoint PlaceAt(double u, double v) => GeoPoint.FromDegrees(double.Lerp(South, North, v), West + (u * Width));

        protected override (double U, double V) Locate(GeoPoint place) =>
            ((Math.IEEERemainder(place.Longitude - West - (Width / 2), 360) / Width) + 0.5, (place.Latitude - South) / (North - South));
    }
}
