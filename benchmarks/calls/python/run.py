#!/usr/bin/env python3
"""Times generated Python against ctypes written by hand, and against PyO3.

Each figure is the best of many short runs that take turns, so that the two sides
of a ratio meet the same machine. Exits 1 if a ratio is over its limit.
"""

from __future__ import annotations

import argparse
import ctypes
import importlib
import os
import shutil
import subprocess
import sys
import tempfile
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
FUNCTIONS = 1000

# The parameters and result of the functions that are imported, in turn: in Rust, and for ctypes.
SIGNATURES = [
    ("(a: i32, b: i32) -> i32 { a }", "[ctypes.c_int32, ctypes.c_int32]", "ctypes.c_int32"),
    ("(p: &mut Point, by: f64) {}", "[ctypes.POINTER(Point), ctypes.c_double]", "None"),
    ("(data: *const u8, n: usize) -> u64 { 0 }", "[ctypes.POINTER(ctypes.c_uint8), ctypes.c_size_t]", "ctypes.c_uint64"),
    ("(p: Point) -> f64 { p.x }", "[Point]", "ctypes.c_double"),
]


class Point(ctypes.Structure):
    _fields_ = (("x", ctypes.c_double), ("y", ctypes.c_double))


def run(folder: Path, *command: str | Path) -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def generate(folder: Path, source: Path, *flags: str) -> None:
    run(folder, folder / "rustffi", "generate", "--lang=python", "--no-layout-tests", "--out=out", *flags, source)
    for path in folder.glob("out/*/*"):
        shutil.copy(path, folder)


def build_counter(folder: Path) -> None:
    generate(folder, HERE / "counter.rs", "--expose=Counter")
    rustc = "rustc", "-O", "--edition=2021"
    run(folder, *rustc, "--crate-type=rlib", HERE / "counter.rs")
    shim = "--extern=counter=libcounter.rlib", "counter_shim.rs"
    run(folder, *rustc, "--crate-type=cdylib", *shim, "-o", "libcounter.so")


def build_pyo3(folder: Path) -> None:
    target = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "rules_rust_ffi", "pyo3")
    cargo = "cargo", "build", "-q", "--release", "--locked", f"--target-dir={target}"
    run(HERE / "pyo3", "env", f"PYO3_PYTHON={sys.executable}", *cargo)
    shutil.copy(target / "release" / "libcounter_pyo3.so", folder / "counter_pyo3.so")


def build_many(folder: Path) -> None:
    rust = ["#[repr(C)] pub struct Point { pub x: f64, pub y: f64 }"]
    by_hand = [
        "import ctypes",
        "class Point(ctypes.Structure):\n    _fields_ = [('x', ctypes.c_double), ('y', ctypes.c_double)]",
        "library = ctypes.CDLL('./libmany.so')",
    ]
    for number in range(FUNCTIONS):
        signature, argtypes, restype = SIGNATURES[number % len(SIGNATURES)]
        name = f"function_{number}"
        rust.append(f'/// Does job {number}.\n#[no_mangle] pub extern "C" fn {name}{signature}')
        by_hand.append(f"{name} = library.{name}\n{name}.argtypes = {argtypes}\n{name}.restype = {restype}")
    (folder / "many.rs").write_text("\n".join(rust))
    (folder / "many_by_hand.py").write_text("\n".join(by_hand))
    generate(folder, folder / "many.rs")
    run(folder, "rustc", "--edition=2021", "-Awarnings", "--crate-type=cdylib", "many.rs")
    run(folder, sys.executable, "-m", "compileall", "-q", "many.py", "many_by_hand.py")


def best(rounds: int, *measures: Callable[[], float]) -> list[float]:
    results = [[measure() for measure in measures] for _ in range(rounds)]
    return [min(column) for column in zip(*results)]


def import_time(folder: Path, module: str) -> Callable[[], float]:
    script = f"import time; start = time.process_time(); import {module}; print(time.process_time() - start)"
    return lambda: float(run(folder, sys.executable, "-S", "-c", script))


def call_time(statement: str, names: dict[str, Any]) -> Callable[[], float]:
    timer = timeit.Timer(statement, globals=names)
    return lambda: timer.timeit(2000) / 2000


def bare_functions(path: Path) -> Any:
    library = ctypes.CDLL(str(path))
    for name, restype, *argtypes in [
        ("add", ctypes.c_int32, ctypes.c_int32, ctypes.c_int32),
        ("scale", None, ctypes.POINTER(Point), ctypes.c_double),
        ("mirror", Point, Point),
        ("bump", ctypes.c_int64, ctypes.c_void_p, ctypes.c_int64),
    ]:
        function = getattr(library, str(name))
        function.argtypes, function.restype = argtypes, restype
    return library


def report(what: str, times: list[float], limit: float | None) -> bool:
    ours, bare = times
    scale, unit = (1e3, "ms") if bare > 1e-4 else (1e9, "ns")
    print(f"| {what} | {ours * scale:.4g} {unit} | {bare * scale:.4g} {unit} | {ours / bare:.2f} | {limit or ''} |")
    return limit is None or ours / bare <= limit


def measure(folder: Path, with_pyo3: bool) -> bool:
    sys.path.insert(0, str(folder))
    m, bare, total = importlib.import_module("counter"), bare_functions(folder / "libcounter.so"), ctypes.c_int64()
    names = {name: getattr(m, name) for name in ("add", "scale", "mirror")}
    names |= {"bare_" + name: getattr(bare, name) for name in ("add", "scale", "mirror", "bump")}
    names |= {"point": m.Point(3, 4), "bare_point": Point(3, 4), "counter": m.Counter(), "total": ctypes.addressof(total)}
    calls: list[tuple[str, str, str, float | None]] = [
        ("`add(i32, i32)`", "add(1, 2)", "bare_add(1, 2)", 1.5),
        ("`scale(&mut Point, f64)`", "scale(point, 1.0)", "bare_scale(bare_point, 1.0)", 1.5),
        ("`mirror(Point) -> Point`", "mirror(point)", "bare_mirror(bare_point)", 1.5),
        ("an exposed `&mut self` method", "counter.add(1)", "bare_bump(total, 1)", 3),
    ]
    if with_pyo3:
        names["peer"] = importlib.import_module("counter_pyo3").Counter()
        calls.append(("the same method with PyO3", "peer.add(1)", "bare_bump(total, 1)", None))
    print(f"Python {sys.version.split()[0]}\n\n| | Time | ctypes by hand | Ratio | Limit |\n|---|---|---|---|---|")
    passed = [
        report(what, best(300, call_time(ours, names), call_time(by_hand, names)), limit)
        for what, ours, by_hand, limit in calls
    ]
    imports = best(40, import_time(folder, "many"), import_time(folder, "many_by_hand"))
    return report(f"importing {FUNCTIONS:,} functions", imports, 1.5) and all(passed)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-pyo3", action="store_true", help="leave out PyO3, which takes a minute to build")
    with_pyo3 = not parser.parse_args().no_pyo3
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        run(HERE.parents[2], "go", "build", "-o", folder / "rustffi", "./cmd/rustffi")
        build_counter(folder)
        build_many(folder)
        if with_pyo3:
            build_pyo3(folder)
        return 0 if measure(folder, with_pyo3) else 1


if __name__ == "__main__":
    sys.exit(main())
