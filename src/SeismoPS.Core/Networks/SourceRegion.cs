using SeismoPS.Earth;
using static System.FormattableString;

namespace SeismoPS.Networks;

/// <summary>A box of epicentres, in degrees. It crosses the date line if its east side is less than its west.</summary>
internal sealed class SourceRegion
{
    private readonly double south, north, west, width;

    public SourceRegion(double south, double north, double west, double east)
    {
        if (!(south >= -90 && south <= north && north <= 90 && west is >= -180 and <= 360 && east is >= -180 and <= 360 && Math.Abs(east - west) <= 360))
        {
            throw new SeismicDataException(Invariant(
                $"The region {south}, {north}, {west}, {east} is not on Earth. Give south, north, west and east, with latitudes in -90..90 and longitudes in -180..360."));
        }

        (this.south, this.north, this.west, width) = (south, north, west, east >= west ? east - west : east - west + 360);
    }

    /// <summary>From the south-west corner, row by row; one point along a side of no length.</summary>
    public IEnumerable<(double Latitude, double Longitude)> Grid(int side) =>
        from latitude in Steps(south, north - south, side)
        from longitude in Steps(west, width, side)
        select (latitude, longitude);

    /// <summary>The middles of cells of equal area, so that each stands for as many sources.</summary>
    public IEnumerable<GeoPoint> Cells(int side) =>
        (from row in Enumerable.Range(0, side)
         from column in Enumerable.Range(0, side)
         let sine = double.Lerp(double.SinPi(south / 180), double.SinPi(north / 180), (row + 0.5) / side)
         select GeoPoint.FromDegrees(180 * double.AsinPi(sine), west + (width * (column + 0.5) / side))).Distinct();

    private static IEnumerable<double> Steps(double from, double length, int count) =>
        length == 0 ? [from] : Enumerable.Range(0, count).Select(i => from + (length * i / (count - 1)));
}
