"""The Python package against what its users would call beside it."""

import json

import corpora
from measure import at_most, check, duration, in_turn, output_of, scover, table

# Prints pairs of best times. The frames are loaded first, and all work is on one thread.
SCRIPT = """
import json, sys, timeit, pandas, pm4py, polars, scover
best = lambda work, number=1: min(timeit.repeat(work, number=number, repeat=7)) / number
log = pm4py.read_xes(sys.argv[1])
words = polars.Series(open(sys.argv[2], encoding="utf-8").read().splitlines())
needed = polars.from_pandas(log[["case:concept:name", "concept:name", "time:timestamp"]])
variants, word = best(lambda: pm4py.get_variants(log)), "senselessness"
rows = [scover.run(frame).to_pylist() for frame in (log, needed, sys.argv[1])]
print(json.dumps({
    "agree": rows[0] == rows[1] == rows[2],
    "pandas": [best(lambda: scover.run(log, threads=1).to_pandas()), variants],
    "polars": [best(lambda: scover.run(needed, threads=1).to_polars()), variants],
    "column": best(lambda: scover.run(words, threads=1, quiet=True).to_polars()),
    "word": [best(lambda: call(word), 10**5) for call in (scover.shortest, lambda word: sorted(set(word)))],
}))
"""


def run() -> None:
    if not (log := corpora.event_log("bpic2012")):
        return
    python, words = corpora.python_with_package(), corpora.words()
    times = json.loads(output_of([python, "-c", SCRIPT, log, words]).splitlines()[-1])
    check(times["agree"], "a frame gives other rows than its file")
    command = in_turn([scover("-j1", words)], 7)[0]
    rows = []
    for name, peer, (ours, theirs), limit in (
        ("BPIC 2012 in pandas", "`pm4py.get_variants`", times["pandas"], 0.5),
        ("BPIC 2012 in polars", "the same", times["polars"], 0.5),
        ("The dictionary as a polars column", "the command", (times["column"], command), 1.5),
        ("`shortest` of one word", "`sorted(set(word))`", times["word"], 3),
    ):
        at_most(f"{name} over {peer}", ours / theirs, limit)
        rows.append([name, duration(ours), peer, duration(theirs), f"{theirs / ours:.2f}"])
    table(["Call", "Time", "Peer", "Its time", "Speed ratio"], rows)
