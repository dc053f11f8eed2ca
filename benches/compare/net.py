"""A Petri net's effects, from the text that `vass convert` prints."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

WORD = re.compile(r'(?:"(?:\\.|[^"\\])*"|[^\s"])+')
CHANGE = re.compile(r"(.+)([+-]\d+)")
VECTOR = re.compile(r"\S+ -> \S+ \(([^)]*)\)")


@dataclass(frozen=True)
class Net:
    places: int
    effects: list[dict[int, int]]
    """For each transition, its change to each place that it changes."""


def read(vass: Path, file: Path) -> Net:
    converted = subprocess.run([vass, "convert", file], capture_output=True, check=True)
    lines = converted.stdout.decode().split("\n")
    declarations = (WORD.findall(line)[1:] for line in lines if line.startswith("counters "))
    names = (name for declared in declarations for name in declared)
    places = {name: number for number, name in enumerate(names)}
    effects = [effect(line, places) for line in lines if line.startswith("net -> net")]
    return Net(len(places), effects)


def effect(line: str, places: dict[str, int]) -> dict[int, int]:
    if vector := VECTOR.match(line):
        entries = enumerate(map(int, vector[1].split(",")))
        return {place: change for place, change in entries if change}
    changes = (CHANGE.fullmatch(word) for word in WORD.findall(line)[3:])
    return {places[found[1]]: int(found[2]) for found in changes if found and found[1] in places}
