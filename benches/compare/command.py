"""Runs `vass analyze`, and measures the whole process."""

import json
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

BYTES_PER_UNIT_OF_RSS = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True)
class Run:
    answer: str
    seconds: float
    """User and system time, which other work on the machine disturbs least."""
    megabytes: float


@cache
def without_start(vass: Path) -> list[str]:
    """What makes this build answer only for n in every counter, as its rivals do."""
    usage = subprocess.run([vass, "analyze", "--help"], capture_output=True, text=True, check=True)
    return ["--budget", "0"] if "--budget" in usage.stdout else []


def analyze(vass: Path, model: Path) -> Run:
    """Call this from a small process: a child's peak memory starts at its parent's."""
    with tempfile.TemporaryFile() as output:
        command = [str(vass), "analyze", "--json", *without_start(vass), str(model)]
        child = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode != 0:
            sys.exit(f"{' '.join(command)} ended with status {child.returncode}")
        output.seek(0)
        report = json.load(output)
    classes = "".join(sorted({component["class"] for component in report["components"]}))
    growth = report["verdict"] if report["degree"] is None else f"degree {report['degree']}"
    return Run(
        answer=f"{growth}, {classes}",
        seconds=usage.ru_utime + usage.ru_stime,
        megabytes=usage.ru_maxrss * BYTES_PER_UNIT_OF_RSS / 1e6,
    )
