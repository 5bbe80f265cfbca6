namespace SeismoPS.Earth;

internal enum Wave
{
    P,
    S,
}
