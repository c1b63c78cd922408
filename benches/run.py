#!/usr/bin/env python3
"""Builds the filter, gets the corpora and peers, checks the answers and prints the figures."""

import argparse
import os
from collections.abc import Callable
from pathlib import Path

import corpora
import exactness
import gamma
import memory
import speed


def main() -> None:
    chart: Path | None = None
    parts: dict[str, Callable[[], None]] = {
        "peers": lambda: speed.peers(chart),
        "growth": speed.growth,
        "memory": memory.run,
        "corpora": exactness.real,
        "enumeration": exactness.enumeration,
        "random": exactness.random_words,
        "gamma": gamma.estimate,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; by default all")
    parser.add_argument("--chart", type=Path, help="also draw the peers' table, as SVG")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    if arguments.chart:
        chart = arguments.chart.resolve()

    corpora.build()
    os.chdir(corpora.CACHE)
    for name in arguments.parts or parts:
        print(f"## {name}\n", flush=True)
        parts[name]()


if __name__ == "__main__":
    main()
