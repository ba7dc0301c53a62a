using System.Linq;
using Semver.Interop;
using static Check;

static class Program
{
    static int Main()
    {
        var version = Version.Parse("1.2.3-beta.1");
        Items(new object[] { version.Major, version.Minor, version.Patch, version }, "1 2 3 1.2.3-beta.1");
        True(version < new Version(1, 2, 3) && version == version.Clone());
        Items(new[] { "1.10.0", "1.9.0" }.Select(Version.Parse).OrderBy(v => v), "1.9.0 1.10.0");

        using (var requirement = VersionReq.Parse(">=1.2, <2"))
            True(requirement.Matches(new Version(1, 5, 0)) && !requirement.Matches(new Version(2, 0, 0)));

        Throws<ErrorException>(() => Version.Parse("1.x"), "unexpected character 'x' while parsing minor version number");
        return Finish();
    }
}
