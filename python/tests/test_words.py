"""The functions of one word, against the definition."""

import collections
import doctest
import itertools
import random
import signal
import threading

import pytest
import scover


def covered(word, candidate):
    places = itertools.combinations(range(len(word)), len(candidate))
    return {
        at
        for place in places
        if all(word[p] == c for p, c in zip(place, candidate, strict=True))
        for at in place
    }


def subsequences(word):
    return {
        "".join(part) for n in range(1, len(word) + 1) for part in itertools.combinations(word, n)
    }


@pytest.mark.parametrize("seed", range(60))
def test_answers_meet_the_definition(seed):
    rng = random.Random(seed)
    word = "".join(rng.choices("abç", k=rng.randint(1, 8)))
    sizes = {part: len(covered(word, part)) for part in subsequences(word)}
    least = min(len(part) for part, size in sizes.items() if size == len(word))
    best = {part for part, size in sizes.items() if size == len(word) and len(part) == least}
    found = scover.shortest(word)
    assert found.cover in best and found.exact and found.lower_bound == least
    assert scover.shortest(tuple(word)).cover == list(found.cover)
    assert scover.is_primitive(word) == (least == len(word))
    assert scover.is_primitive(scover.reduce(word).cover)
    everything = scover.all_shortest(word)
    assert (set(everything.covers), everything.count) == (best, len(best))
    half = min(len(part) for part, size in sizes.items() if 2 * size >= len(word))
    assert len(scover.shortest(word, min_fraction=0.5).cover) == half
    candidate = rng.choice(sorted(sizes))
    uncovered = sorted(set(range(len(word))) - covered(word, candidate))
    assert scover.coverage(word, candidate).uncovered == uncovered


def test_letters_are_characters_bytes_or_any_items():
    assert scover.shortest("e\u0301x\u00e9x").cover == "\u00e9x"
    assert scover.shortest(b"\xff\0\xff\0").cover == b"\xff\0"
    assert scover.shortest([(1, 2), None, (1, 2), None]).cover == [(1, 2), None]
    assert scover.shortest("").cover == ""


def test_primitive_words_are_the_commands(command):
    rows = command("--enumerate", "3", "--min-length", "4", "--max-length", "6")
    assert list(scover.primitive_words(3, min_length=4, max_length=6)) == [
        row["word"] for row in rows
    ]


@pytest.mark.parametrize(
    ("call", "error", "name"),
    [
        (lambda: scover.shortest(5), TypeError, "word"),
        (lambda: scover.shortest({1, 2}), TypeError, "word"),
        (lambda: scover.shortest([[1]]), TypeError, "unhashable"),
        (lambda: scover.coverage("ab", b"a"), TypeError, "candidate"),
        (lambda: scover.shortest("ab", effort=-1), ValueError, "effort"),
        (lambda: scover.shortest("ab", effort=[]), TypeError, "effort"),
        (lambda: scover.shortest("ab", min_fraction=2), ValueError, "min_fraction"),
        (lambda: scover.all_shortest("ab", limit=-1), ValueError, "limit"),
        (lambda: scover.primitive_words(99), ValueError, "k"),
    ],
)
def test_a_wrong_argument_is_named(call, error, name):
    with pytest.raises(error, match=name):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda word: scover.shortest(word, effort="unlimited"),
        lambda word: scover.run([word], effort="unlimited"),
        lambda word: next(scover.primitive_words(5, min_length=60)),
    ],
)
def test_ctrl_c_ends_a_search_that_would_not_end(call):
    word = random.Random(1).choices(range(200), k=200 * 200)
    # The timer's thread runs only if the search has released the GIL.
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        call(word)


def test_the_examples_hold(orders, monkeypatch):
    monkeypatch.chdir(orders.parents[1])
    runner, parser = doctest.DocTestRunner(), doctest.DocTestParser()
    texts = {name: getattr(scover, name).__doc__ for name in [*scover.__all__]}
    for page in ("README.md", "docs/python.md", "docs/cookbook.md"):
        texts[page] = (orders.parents[1] / page).read_text().replace("```", "")
    for name, text in {"scover": scover.__doc__, **texts}.items():
        runner.run(parser.get_doctest(text, dict(vars(scover)), name, name, 0))
    assert runner.failures == 0 and runner.tries > 10


def test_every_cover_and_their_number():
    assert scover.covers("abcabcabcb").covers == ["abcb", "abcacb", "abcabcb", "abcabcabcb"]
    some = scover.covers([7, 7, 7], limit=1, max_length=2)
    assert (some.covers, some.count, some.exact) == ([[7]], 2, True)
    assert scover.run(["aa", "b"], "covers")["cover"] == ["a", "aa", "b"]


def test_a_gap_makes_order_count():
    assert scover.coverage("abcxaxbcaxxbc", "abc", max_gap=1).covered == 6


def test_searches_heed_a_gap():
    word = "TTAGGG" * 3
    covers = [scover.shortest(word, max_gap=gap).cover for gap in (0, 1, None)]
    assert covers == ["TTAGGG", "TAGG", "TAG"]
    assert scover.all_shortest(word, max_gap=0) == scover.AllShortest(["TTAGGG"], 1)
    assert scover.is_primitive("aabb", max_gap=0)
    assert not scover.is_primitive("aabb")
    assert scover.covers("abaababaaba", max_gap=0, limit=2) == scover.Covers(
        ["aba", "abaaba"], 3, True
    )
    assert scover.run([word], max_gap=1, columns="cover").to_pylist() == [{"cover": "TAGG"}]
    with pytest.raises(ValueError, match="max_gap"):
        scover.shortest(word, max_gap=-1)
    with pytest.raises(ValueError, match="max_gap"):
        scover.shortest(word, max_gap=1, min_fraction=0.5)


def test_a_signal_stops_a_list_of_primitive_words():
    def stop(*_):
        raise KeyboardInterrupt

    before = signal.signal(signal.SIGALRM, stop)
    signal.setitimer(signal.ITIMER_REAL, 0.05)
    with pytest.raises(KeyboardInterrupt):
        collections.deque(scover.primitive_words(5), maxlen=0)
    signal.signal(signal.SIGALRM, before)


def test_a_partial_cover_may_be_a_factor():
    assert scover.shortest("xabaabaabay", min_fraction=0.8, max_gap=0) == scover.Shortest(
        "aba", 3, True
    )


def test_a_list_of_covers_may_be_unlimited():
    word = "abc" * 12
    found = scover.covers(word, limit=None)
    assert (
        len(found.covers)
        == found.count
        == len(scover.run([word], "covers", limit=None)["cover"])
        > 1000
    )


def test_letters_may_be_code_points():
    table = scover.run(["किताब"], candidates=["कतब"], letters="codepoints")
    assert (table["covered"], table["length"]) == ([3], [5])
