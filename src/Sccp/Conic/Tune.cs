namespace Sccp.Conic;

internal static class Tune
{
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable("T_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;
    public static readonly double Log = Get("Log", 0), Floor = Get("Floor", 0.3), Share = Get("Share", 5), Fraction = Get("Fraction", 0.99), NonsymFraction = Get("NonsymFraction", 0.95), Delicate = Get("Delicate", 1e5),
        Enough = Get("Enough", 0.9), Mult = Get("Mult", 1.5), Add = Get("Add", 0.1), Gain = Get("Gain", 0.02),
        Rho = Get("Rho", 1e-12), RhoStep = Get("RhoStep", 30), Shift = Get("Shift", 1e-14), Redo = Get("Redo", 0.03), Hold = Get("Hold", 0.8), Apart = Get("Apart", 0),
 Large = Get("Large", 10), Keep = Get("Keep", 0), Trouble = Get("Trouble", 10), TroubleFloor = Get("TroubleFloor", 0.01), Loosen = Get("Loosen", 1), Deep = Get("Deep", 0.003), Always = Get("Always", 0), Pat = Get("Pat", 4), LeastGain = Get("LeastGain", 0.05), Growth = Get("Growth", 0.5), Extra = Get("Extra", 4), Final = Get("Final", 0.6), Leap = Get("Leap", 8), Aim = Get("Aim", 0.6), Own = Get("Own", 0.65);
    public static readonly int Corrections = (int)Get("Corrections", -1);
}
