"""Usage: against_release.py VASS EARLIER_VASS MODEL...

Times two builds of the command in turn. Fails if they disagree.
"""

import sys
from pathlib import Path
from statistics import median

import command

RUNS = 61


def main(vass: Path, earlier: Path, files: list[Path]) -> None:
    print("| Model | Answer | Now, ms | Earlier, ms | Times quicker |")
    print("|---|---|--:|--:|--:|")
    for file in files:
        pairs = [(command.analyze(vass, file), command.analyze(earlier, file)) for _ in range(RUNS)]
        answers = {run.answer for pair in pairs for run in pair}
        if len(answers) > 1:
            sys.exit(f"{file.name}: the answers differ: {sorted(answers)}")
        now, then = (
            median(1000 * run.seconds for run in runs) for runs in zip(*pairs, strict=True)
        )
        # A machine's speed drifts, but little within a pair.
        ratio = median(old.seconds / new.seconds for new, old in pairs)
        print(f"| {file.name} | {answers.pop()} | {now:.0f} | {then:.0f} | {ratio:.2f} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), [Path(name) for name in sys.argv[3:]])
