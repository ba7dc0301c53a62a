static class OptionsTest
{
    static int Main()
    {
        var method = typeof(Acme.Options.Api).GetMethod("ApiLength", (System.Reflection.BindingFlags)(-1));
        bool mapped = method.GetParameters()[0].ParameterType == typeof(System.Numerics.Vector2);
        return mapped && typeof(Acme.Options.Api).IsNotPublic ? 0 : 1;
    }
}
