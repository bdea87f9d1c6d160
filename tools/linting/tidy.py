#!/usr/bin/env python3
"""tidy.py BUILD CACHE: runs clang-tidy on each of the project's translation units that has not passed as it is.

A pass is remembered under a hash of the unit, the project headers that it includes, its flags, the configuration and
clang-tidy's version. The checkout's path is left out, so that all clones share the cache.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
TIDY = "clang-tidy-22"
CLANG = "clang++-22"
PRECOMPILED = Path(__file__).with_name("precompiled.h")
FEWEST_TO_PRECOMPILE = 5
INCLUDE_FOLDERS = (PROJECT, PROJECT / "core", PROJECT / "core" / "include")
HEADER_FILTER = f"^{re.escape(str(PROJECT))}/(app|core|examples|maps|tests|ui)/"


@cache
def direct_includes(file: Path) -> list[Path]:
    names = re.findall(r'^#include "(.+)"', file.read_text(encoding="utf-8"), re.MULTILINE)
    candidates = (folder / name for name in names for folder in (file.parent, *INCLUDE_FOLDERS))
    return [path for path in candidates if path.is_file()]


def with_includes(source: Path) -> list[Path]:
    files = [source]
    for file in files:
        files += [header for header in dict.fromkeys(direct_includes(file)) if header not in files]
    return files


def flags_of(command: str) -> list[str]:
    """Without GCC's precompiled header, which clang cannot read, or the optimiser's flags."""
    flags: list[str] = []
    words = iter(shlex.split(command)[1:])
    for word in words:
        if word in ("-include", "-o", "-c"):
            next(words)
        elif not word.startswith(("-Winvalid-pch", "-mno-direct-extern-access", "-DNDEBUG", "-O", "--param")):
            flags.append(word)
    return flags


@dataclass(frozen=True)
class Unit:
    source: Path
    flags: list[str]

    @property
    def dialect(self) -> tuple[str, ...]:
        """Units can share a precompiled header if these flags are equal."""
        return tuple(flag for flag in self.flags if not flag.startswith("-I"))

    def digest(self, setup: bytes) -> str:
        digest = hashlib.sha256(setup + " ".join(self.flags).replace(str(PROJECT), "").encode())
        for file in with_includes(self.source):
            digest.update(file.read_bytes())
        return digest.hexdigest()


def sources_of(file: Path, build: Path) -> list[Path]:
    """The project's own. The build compiles a folder as one unit, but each file must also stand alone."""
    if file.parent.name == "Unity":
        names = re.findall(r'^#include "(.+)"', file.read_text(encoding="utf-8"), re.MULTILINE)
        return [source for name in names for source in sources_of(Path(name), build)]
    return [] if file.is_relative_to(build) else [file]


def precompile(dialect: tuple[str, ...], folder: str) -> list[str]:
    """Returns the flags that use the header."""
    header = f"{tempfile.mkdtemp(dir=folder)}/precompiled.pch"
    command = [CLANG, *dialect, "-w", "-fpch-instantiate-templates", "-x", "c++-header", str(PRECOMPILED), "-o", header]
    subprocess.run(command, check=True)
    return ["-include-pch", header]


def passes(unit: Unit, header_flags: list[str], stamp: Path) -> bool:
    command = [TIDY, "--quiet", f"--header-filter={HEADER_FILTER}", str(unit.source), "--", *unit.flags, *header_flags]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode == 0:
        stamp.touch()
    else:
        print(done.stdout or done.stderr, flush=True)
    return done.returncode == 0


def count_failures(units_by_stamp: dict[Path, Unit]) -> int:
    counts = Counter(unit.dialect for unit in units_by_stamp.values())
    common = [dialect for dialect, count in counts.items() if count >= FEWEST_TO_PRECOMPILE]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        headers = dict(zip(common, pool.map(lambda dialect: precompile(dialect, scratch), common), strict=True))
        runs = [
            pool.submit(passes, unit, headers.get(unit.dialect, []), stamp) for stamp, unit in units_by_stamp.items()
        ]
        return sum(not run.result() for run in runs)


def main() -> None:
    build, passed = (Path(argument).resolve() for argument in sys.argv[1:3])
    passed.mkdir(parents=True, exist_ok=True)
    os.chdir(build)
    entries = json.loads(Path("compile_commands.json").read_text(encoding="utf-8"))
    units = [
        Unit(source, flags_of(entry["command"]))
        for entry in entries
        for source in sources_of(Path(entry["file"]), build)
    ]
    version = subprocess.check_output([TIDY, "--version"]).splitlines()[0]
    setup = version + (PROJECT / ".clang-tidy").read_bytes() + PRECOMPILED.read_bytes()
    stamped = {passed / unit.digest(setup): unit for unit in units}
    failures = count_failures({stamp: unit for stamp, unit in stamped.items() if not stamp.exists()})
    print(f"clang-tidy: {len(units) - failures} of {len(units)} files are clean")
    sys.exit(not units or failures > 0)


if __name__ == "__main__":
    main()
