"""Providers of a compiled Rust library."""

RustLinkInfo = provider(doc = "Its name and files.", fields = ["crate", "strategies"])

RustProcMacroMarker = provider(doc = "Marks a direct dependency as a procedural macro.", fields = [])  # buildifier: disable=name-conventions
