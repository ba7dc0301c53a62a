"""Stands in for Buck2's prelude: its names, providers and sub-targets, on the host's compilers.

A rule has only those of the real rule's attributes that this project uses.
"""

load(":configuration.bzl", "config_setting", "constraint", "platform")
load(":cxx.bzl", "cxx_binary", "cxx_library", "cxx_test")
load(":general.bzl", "alias", "genrule", "go_bootstrap_binary", "sh_test", "test_suite")
load(":python.bzl", "python_binary", "python_bootstrap_binary", "python_library")
load(":rust.bzl", "rust_library")

native = struct(
    alias = alias,
    config_setting = config_setting,
    constraint = constraint,
    cxx_binary = cxx_binary,
    cxx_library = cxx_library,
    cxx_test = cxx_test,
    genrule = genrule,
    go_bootstrap_binary = go_bootstrap_binary,
    platform = platform,
    python_binary = python_binary,
    python_bootstrap_binary = python_bootstrap_binary,
    python_library = python_library,
    rust_library = rust_library,
    sh_test = sh_test,
    test_suite = test_suite,
)
