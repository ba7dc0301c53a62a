"""The names of the files that `rustffi generate` writes, and of the libraries that they load."""

load(":platforms.bzl", "PLATFORMS")

BINDING_LANGUAGES = ["c", "cpp", "python", "csharp"]

# Rust has a layout test and a shim, but no bindings.
LANGUAGES = BINDING_LANGUAGES + ["rust"]

_BINDING_EXTENSIONS = {"c": "h", "cpp": "hpp", "csharp": "cs", "python": "py"}
_TEST_EXTENSIONS = {"c": "c", "cpp": "cc", "csharp": "cs", "python": "py", "rust": "rs"}

def generated_files(crate_name, languages, triples, layout_tests, expose):
    """Lists what one run of `rustffi generate` writes.

    Args:
      crate_name: the bound crate's name.
      languages: values of `--lang`.
      triples: the platforms.
      layout_tests: whether the layout tests are written.
      expose: whether the shim is written.

    Returns:
      A list of structs with `path` (under `--out`), `language`, `role` (`binding`, `layout_test` or
      `shim`) and `triple`, which is `None` for the portable files that several triples bring.
    """
    names = [
        (language, "binding", "{}.{}".format(crate_name, _BINDING_EXTENSIONS[language]))
        for language in languages
        if language in _BINDING_EXTENSIONS
    ]
    files = []
    if len(triples) > 1:
        files = [struct(path = name, language = language, role = role, triple = None) for language, role, name in names]
    if layout_tests:
        names += [
            (language, "layout_test", "{}_layout_test.{}".format(crate_name, _TEST_EXTENSIONS[language]))
            for language in languages
        ]
    if expose:
        names.append(("rust", "shim", crate_name + "_shim.rs"))
    return files + [
        struct(path = triple + "/" + name, language = language, role = role, triple = triple)
        for triple in triples
        for language, role, name in names
    ]

def shared_library_name(name, triple):
    """Returns the file name of the shared library `name` on the platform `triple`."""
    return PLATFORMS[triple].shared_library.format(name)
