"""What the measurements share."""
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CORPUS = Path(os.environ.get("GNSSPIPE_CORPUS", ROOT.parent / "shared/corpus"))
GNSSPIPE = str(ROOT / "build/release/bin/gnsspipe")


def build():
    subprocess.run([ROOT / "scripts/install-packages", "bench"], check=True)
    subprocess.run([ROOT / "scripts/run", "--version"], check=True)


def gnsspipe(*arguments, data=None):
    """The standard output of a run that must succeed."""
    return subprocess.run([GNSSPIPE, *map(str, arguments)], input=data, capture_output=True, check=True).stdout


@dataclass
class Run:
    seconds: float
    mebibytes: float
    status: int
    errors: str


def measure(command, scratch):
    """Wall time and peak memory of a whole process."""
    report = scratch / "time.txt"
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", "-o", report, *map(str, command)],
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    seconds = time.perf_counter() - start
    return Run(seconds, int(report.read_text().split()[-1]) / 1024, done.returncode,
               done.stderr.decode(errors="replace"))


def print_row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*cells):
    print()
    print_row(*cells)
    print("|" + "---|" * len(cells))
