"""One solver on one instance, in a process of its own, with the plan held against our checker."""

import contextlib
import json
import os
import pty
import re
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from racing.instances import Instance
from racing.timetable import plan_of

Trace = list[tuple[float, float]]

PROGRESS = re.compile(rb"objective (-?[\d.]+)[^(]*\(Ctrl-C")


@dataclass(frozen=True)
class Run:
    set: str
    instance: str
    solver: str
    seed: int
    limit: float
    threads: int


@dataclass(frozen=True)
class Result:
    gap: float | None
    """In percent, or None without a complete plan. Below the best known value, where a run stops by chance, 0."""
    seconds: float
    megabytes: float
    trace: Trace
    """When each better complete plan was known, and its gap."""


@dataclass(frozen=True)
class Finish:
    plan: dict[str, Any]
    trace: Trace
    seconds: float
    megabytes: float


def peak_megabytes(process: subprocess.Popen[bytes], allowed: tuple[int, ...]) -> float:
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in allowed:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return usage.ru_maxrss / 1024


def run_routewright(run: Run, instance: Instance, cli: Path) -> Finish:
    """Unlike a peer's, our clock includes starting and reading."""
    options = {"--method": "search", "--time-limit": run.limit, "--threads": run.threads, "--seed": run.seed}
    command = [cli, "solve", instance.path, "--json", *(f"{name}={value}" for name, value in options.items())]
    # Progress is shown only on a terminal.
    screen, terminal = pty.openpty()
    trace: Trace = []
    started = time.monotonic()
    with tempfile.TemporaryFile() as plan, subprocess.Popen(command, stdout=plan, stderr=terminal) as process:
        os.close(terminal)
        has_stopped = False
        with os.fdopen(screen, "rb", buffering=0) as progress, contextlib.suppress(OSError):
            while text := progress.read(4096):
                shown = [float(line[1]) for line in PROGRESS.finditer(text) if b"unserved" not in line[0]]
                trace += [(time.monotonic() - started, objective + instance.problem.prizes) for objective in shown]
                if trace and trace[-1][1] <= instance.target and not has_stopped:
                    os.kill(process.pid, signal.SIGINT)
                    has_stopped = True
        megabytes = peak_megabytes(process, (0, 1))
        plan.seek(0)
        return Finish(json.load(plan), trace, time.monotonic() - started, megabytes)


def run_peer(run: Run, instance: Instance) -> Finish:
    arguments = map(str, (instance.tables, run.limit, run.seed, instance.target))
    command = [sys.executable, "-m", f"racing.{run.solver}_entry", *arguments]
    with tempfile.TemporaryFile() as out, subprocess.Popen(command, stdout=out, cwd=Path(__file__).parents[1]) as peer:
        megabytes = peak_megabytes(peer, (0,))
        out.seek(0)
        answer = json.load(out)
    return Finish(plan_of(instance.problem, answer["tours"]), answer["trace"], answer["seconds"], megabytes)


def require_valid(plan: dict[str, Any], run: Run, instance: Instance, cli: Path) -> None:
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(plan, file)
        file.flush()
        verdict = subprocess.run([cli, "check", instance.path, file.name], capture_output=True, text=True, check=False)
    if verdict.returncode != 0:
        raise ValueError(f"The plan of {run} fails its check:\n{verdict.stdout}{verdict.stderr}")


def perform(run: Run, instance: Instance, cli: Path) -> Result:
    finish = run_routewright(run, instance, cli) if run.solver == "routewright" else run_peer(run, instance)
    require_valid(finish.plan, run, instance, cli)
    if finish.plan["status"] == "partial":
        return Result(None, finish.seconds, finish.megabytes, [])
    values = [*finish.trace, (finish.seconds, finish.plan["objective"] + instance.problem.prizes)]
    # A peer reports a huge cost while it has no feasible plan.
    trace = [(round(when, 3), max(100 * (value / instance.best - 1), 0)) for when, value in values if value < 1e12]
    return Result(trace[-1][1], finish.seconds, finish.megabytes, trace)
