namespace SeismoPS.Tests;

public class SimdTests
{
    [Fact]
    public void ExpAndLogAgreeWithTheLibrarys()
    {
        for (double x = -690; x < 690; x += 0.0137)
        {
            Assert.Equal(1, Simd.Exp(Simd.All(x))[0] / Math.Exp(x), 2e-11);
            Assert.Equal(x, Simd.Log(Simd.All(Math.Exp(x)))[1], 1e-12);
        }

        Assert.Equal((1, 0), (Simd.Exp(Simd.All(0))[0], Simd.Log(Simd.All(1))[0]));
    }
}
