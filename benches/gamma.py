"""Estimates, from random shards, what listing every s-primitive word on five letters would cost."""

import random
import statistics
import subprocess
import time
from collections import Counter

from measure import output_of, scover

DEPTH = 17
SHARDS = 1000
SECONDS_PER_DAY = 86_400


def sample_prefixes() -> tuple[int, list[str]]:
    """How many words have the length DEPTH, and a uniform sample of them."""
    level = f"--enumerate 5 --min-length {DEPTH} --max-length {DEPTH}"
    total = int(output_of(scover(f"{level} --tally -o count")))
    picks = set(random.Random(1).sample(range(total), SHARDS))
    with subprocess.Popen(scover(f"{level} -o word"), stdout=subprocess.PIPE) as listing:
        words = enumerate(listing.stdout or ())
        return total, [word.decode().strip() for index, word in words if index in picks]


def estimate() -> None:
    total, prefixes = sample_prefixes()
    sizes, days = [], []
    by_length: Counter[int] = Counter()
    for prefix in prefixes:
        start = time.perf_counter()
        rows = output_of(scover(f"-j1 --enumerate 5 --prefix {prefix} --tally")).splitlines()
        days.append((time.perf_counter() - start) / SECONDS_PER_DAY)
        tally = {int(row.split()[0]): int(row.split()[1]) for row in rows}
        sizes.append(sum(tally.values()))
        by_length.update(tally)

    def scaled(values: list[int] | list[float]) -> str:
        error = statistics.stdev(values) / SHARDS**0.5
        return f"{total * statistics.mean(values):.3g} ± {total * error:.2g}"

    print(f"From {SHARDS} of the {total:,} shards of depth {DEPTH}, with standard errors:")
    print(f"{scaled(sizes)} words, in {scaled(days)} core-days.")
    peak = by_length.most_common(1)[0][0]
    print(f"The commonest length is {peak}, and the greatest met is {max(by_length)}.\n")
