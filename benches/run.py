#!/usr/bin/env python3
"""Builds the filter, gets the corpora and peers, checks the answers and prints the figures."""

import argparse
import os
from collections.abc import Callable
from pathlib import Path

import corpora
import exactness
import gamma
import gaps
import hard
import limits
import logs
import long_words
import measure
import memory
import modes
import python_package
import speed

import patterns


def main() -> None:
    folder: Path | None = None
    parts: dict[str, Callable[[], None]] = {
        "peers": lambda: speed.peers(folder),
        "modes": lambda: modes.run(modes.tuned_corpora),
        "modes-aside": lambda: modes.run(modes.corpora_aside),
        "longer-records": modes.longer_records,
        "covers": speed.every_cover,
        "gaps": gaps.run,
        "logs": logs.run,
        "patterns": patterns.run,
        "recurring": patterns.recurring,
        "noise": patterns.noise,
        "python": python_package.run,
        "growth": speed.growth,
        "memory": memory.run,
        "limits": limits.run,
        "corpora": exactness.real,
        "texts": hard.texts,
        "proteins": hard.proteins,
        "partial": hard.partial_covers,
        "system-logs": hard.system_logs,
        "formulas": hard.formulas,
        "enumeration": exactness.enumeration,
        "random": lambda: exactness.random_words(folder),
        "long-words": long_words.run,
        "detours": long_words.detours,
        "tables": long_words.memory,
        "gamma": gamma.estimate,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; by default all")
    parser.add_argument("--charts", type=Path, help="also draw the charts, as SVG, in this folder")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    if arguments.charts:
        folder = arguments.charts.resolve()

    corpora.build()
    os.chdir(corpora.CACHE)
    for name in arguments.parts or parts:
        print(f"## {name}\n", flush=True)
        parts[name]()
    if measure.TARGETS:
        print("## targets\n")
        rows = ([*row, "holds" if holds else "MISSED"] for *row, holds in measure.TARGETS)
        measure.table(["Target", "Measured", "Wanted", "Verdict"], rows)


if __name__ == "__main__":
    main()
