"""Just enough C# to run the layout tests and the examples on Mono. Applications belong with rules_dotnet."""

load("//rules/private:mono.bzl", _mono_binary = "mono_binary", _mono_test = "mono_test", _mono_toolchain = "mono_toolchain")

mono_binary = _mono_binary
mono_test = _mono_test
mono_toolchain = _mono_toolchain
