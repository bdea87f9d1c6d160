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
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
TIDY = "clang-tidy-22"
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
    """Without GCC's precompiled header, which clang cannot read and which would hide missing includes."""
    flags: list[str] = []
    words = iter(shlex.split(command)[1:])
    for word in words:
        if word in ("-include", "-o", "-c"):
            next(words)
        elif word not in ("-Winvalid-pch", "-mno-direct-extern-access", "-DNDEBUG"):
            flags.append(word)
    return flags


def passes(unit: dict[str, str], setup: bytes, passed: Path) -> bool:
    source, flags = Path(unit["file"]), flags_of(unit["command"])
    digest = hashlib.sha256(setup + " ".join(flags).replace(str(PROJECT), "").encode())
    for file in with_includes(source):
        digest.update(file.read_bytes())
    stamp = passed / digest.hexdigest()
    if stamp.exists():
        return True
    command = [TIDY, "--quiet", f"--header-filter={HEADER_FILTER}", str(source), "--", *flags]
    done = subprocess.run(command, cwd=unit["directory"], capture_output=True, text=True, check=False)
    if done.returncode == 0:
        stamp.touch()
    else:
        print(done.stdout or done.stderr, flush=True)
    return done.returncode == 0


def main() -> None:
    build, passed = (Path(argument).resolve() for argument in sys.argv[1:3])
    passed.mkdir(parents=True, exist_ok=True)
    entries = json.loads((build / "compile_commands.json").read_text(encoding="utf-8"))
    units = [entry for entry in entries if not Path(entry["file"]).is_relative_to(build)]
    setup = subprocess.check_output([TIDY, "--version"]).splitlines()[0] + (PROJECT / ".clang-tidy").read_bytes()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda unit: passes(unit, setup, passed), units))
    print(f"clang-tidy: {sum(results)} of {len(units)} files are clean")
    sys.exit(not units or not all(results))


if __name__ == "__main__":
    main()
