"""Usage: against_highs.py VASS NET...

Times the command and HiGHS on each net in turn. Fails if they disagree, or if a target is missed.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median

import command

RUNS = 3
MOST_SECONDS = 2.0
MOST_MEGABYTES = 300


def by_highs(vass: Path, file: Path) -> tuple[str, str, float]:
    """The net's size, the answer, and the median time."""
    import highs
    import net

    read = net.read(vass, file)
    decider = highs.Decider(read)
    decisions = [decider.decide() for _ in range(RUNS)]
    size = f"{read.places:,} | {len(read.effects):,}"
    return size, decisions[0].answer, median(decision.seconds for decision in decisions)


def main(vass: Path, files: list[Path]) -> list[str]:
    """Prints a table, and returns what is wrong."""
    faults, our_times, their_times = [], [], []
    print("| Net | Places | Transitions | Answer | `vass`, ms | MB | HiGHS, ms |")
    print("|---|--:|--:|---|--:|--:|--:|")
    # HiGHS has a process of its own, so that its memory is not put down to the command.
    with ProcessPoolExecutor(1, get_context("spawn")) as apart:
        for file in files:
            runs = [command.analyze(vass, file) for _ in range(RUNS)]
            size, answer, theirs = apart.submit(by_highs, vass, file).result()
            ours = median(run.seconds for run in runs)
            megabytes = max(run.megabytes for run in runs)
            our_times.append(ours)
            their_times.append(theirs)
            figures = f"{1000 * ours:.0f} | {megabytes:.0f} | {1000 * theirs:.0f}"
            print(f"| {file.name} | {size} | {runs[0].answer} | {figures} |", flush=True)
            if runs[0].answer not in (answer.replace("A or B", either) for either in "AB"):
                faults.append(f"{file.name}: HiGHS says {answer}")
            if ours > MOST_SECONDS or megabytes > MOST_MEGABYTES:
                faults.append(f"{file.name}: over {MOST_SECONDS} s or {MOST_MEGABYTES} MB")
    ours, theirs = median(our_times), median(their_times)
    print(f"| Median | | | | {1000 * ours:.0f} | | {1000 * theirs:.0f} |")
    if ours > theirs:
        faults.append("The median is above that of HiGHS")
    return faults


if __name__ == "__main__":
    sys.exit("\n".join(main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])) or None)
