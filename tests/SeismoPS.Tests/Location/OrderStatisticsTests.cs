using CsCheck;
using SeismoPS.Location;

namespace SeismoPS.Tests.Location;

public class OrderStatisticsTests
{
    [Fact]
    public void SelectionAndSortingAgreeWithTheLibrarysSort() =>
        Gen.Int[0, 5].Select(power => (int)Math.Pow(10, power)).SelectMany(range => Gen.Int[-range, range].Select(whole => whole / 4.0).Array[1, 400]).Array[200].Sample(
            lists => Assert.All(lists, values =>
            {
                double[] sorted = [.. values.Order()], scratch = [.. values, .. new double[8]];
                Assert.All([0, values.Length / 2, values.Length - 1], rank => Assert.Equal(sorted[rank], OrderStatistics.Select([.. scratch], values.Length, rank)));
                Assert.Equal(sorted.Distinct(), scratch.Take(OrderStatistics.SortDistinct(scratch, values.Length)));
            }),
            seed: "0000000000001",
            iter: 1);
}
