static class OptionsTest
{
    static unsafe int Main()
    {
        var settings = new Acme.Options.Settings { Scale = 3 };
        float length = Acme.Options.Api.ApiLength(new System.Numerics.Vector2(3, 4), &settings, null);
        return length == 15 && typeof(Acme.Options.Api).IsNotPublic ? 0 : 1;
    }
}
