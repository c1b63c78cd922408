"""Gets the corpora and the peers, and keeps them under target/bench."""

import datetime
import gzip
import random
import shutil
import subprocess
import sys
import urllib.request
from collections.abc import Callable, Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = ROOT / "target" / "bench"
FILTER = ROOT / "target" / "release" / "scover-filter"
PAPER_TEST = ROOT / "target" / "release" / "examples" / "paper-test"
# 4,855 block traces, published with DeepLog under the MIT licence.
HDFS_URL = "https://raw.githubusercontent.com/wuyifan18/DeepLog/master/data/hdfs_train"
# Event logs from the 4TU research data centre, as pm4py's tests keep them.
LOGS_URL = "https://raw.githubusercontent.com/pm4py/pm4py-core/release/tests"
# Books in the public domain, from Project Gutenberg.
BOOKS_URL = "https://raw.githubusercontent.com/GITenberg"
BOOKS = {
    "Moby-Dick": "Moby-Dick--Or-The-Whale_2701/master/2701.txt",
    "Great Expectations": "Great-Expectations_1400/master/1400.txt",
    "Pride and Prejudice": "Pride-and-Prejudice_1342/master/1342.txt",
}
# System logs with a template for each line, from Loghub.
LOGHUB_URL = "https://raw.githubusercontent.com/logpai/loghub/master"
SYSTEMS = """Android Apache BGL HDFS HPC Hadoop HealthApp Linux Mac OpenSSH OpenStack Proxifier Spark
    Thunderbird Windows Zookeeper"""
LARGE = 50_000_000


def build() -> None:
    command = ["cargo", "build", "--quiet", "--release", "--locked", "--bins", "--examples"]
    subprocess.run(command, cwd=ROOT, check=True)
    CACHE.mkdir(parents=True, exist_ok=True)


def python_with_peers() -> Path:
    """An interpreter that has the packages of benches/requirements.txt."""
    root = CACHE / "venv"
    if not root.exists():
        subprocess.run([sys.executable, "-m", "venv", root], check=True)
    install: list[str | Path] = ["install", "--quiet", "--disable-pip-version-check", "-r"]
    subprocess.run(
        [root / "bin" / "pip", *install, ROOT / "benches" / "requirements.txt"], check=True
    )
    return root / "bin" / "python"


def python_with_package() -> Path:
    """The same interpreter, with this project's package as it is now."""
    python = python_with_peers()
    subprocess.run([python, "-m", "pip", "install", "--quiet", ROOT], check=True)
    return python


def package(name: str) -> Path:
    """The root of a Debian package's files, unpacked without installing it."""
    root = CACHE / name
    if not root.exists():
        subprocess.run(["apt-get", "download", "-qq", name], cwd=CACHE, check=True)
        archive = next(CACHE.glob(f"{name}_*.deb"))
        subprocess.run(["dpkg-deb", "--extract", archive, root], check=True)
        archive.unlink()
    return root


def packaged_file(name: str, file: str) -> Path:
    return next(package(name).rglob(file))


def program(name: str, package_name: str) -> str:
    return shutil.which(name) or str(package(package_name) / "usr" / "bin" / name)


def cached(name: str, make: Callable[[], bytes]) -> Path:
    path = CACHE / name
    if not path.exists():
        path.write_bytes(make())
    return path


def lines(words: Iterable[bytes]) -> bytes:
    return b"".join(word + b"\n" for word in words)


def repeated(path: Path, times: int) -> Path:
    return cached(f"{path.name}.x{times}", lambda: path.read_bytes() * times)


def large(path: Path) -> Path:
    """The file repeated until it has at least 50 MB."""
    return repeated(path, -(-LARGE // path.stat().st_size))


def random_text(seed: int, letters: bytes, length: int) -> bytes:
    """Uniform if the number of letters divides 256."""
    table = bytes(letters[byte % len(letters)] for byte in range(256))
    return random.Random(seed).randbytes(length).translate(table)


def random_integers(kinds: int, length: int, skew: float = 0, seed: int = 1) -> Path:
    """One word, in which letter i has the weight 1/i to the power of `skew`."""

    def make() -> bytes:
        names = [b"%d" % letter for letter in range(kinds)]
        weights = [rank**-skew for rank in range(1, kinds + 1)]
        return b" ".join(random.Random(seed).choices(names, weights, k=length))

    return cached(f"integers-{kinds}-{length}-{skew:g}-{seed}", make)


def dna(length: int, count: int) -> Path:
    return cached(
        f"dna-{length}x{count}",
        lambda: lines(random_text(seed, b"ACGT", length) for seed in range(count)),
    )


def genome_lines() -> bytes:
    """Ten million letters like a soft-masked chromosome's: stretches in either case, and runs of N."""
    rng, parts, length = random.Random(1), [], 0
    while length < 10**7:
        letters = rng.choices([b"ACGT", b"acgt", b"N"], [100, 100, 1])[0]
        parts.append(random_text(length, letters, rng.randrange(20, 600)))
        length += len(parts[-1])
    text = b"".join(parts)[: 10**7]
    return lines(text[at : at + 50] for at in range(0, len(text), 50))


def words() -> Path:
    return packaged_file("wamerican-insane", "american-english-insane")


def german() -> Path:
    return package("wngerman") / "usr" / "share" / "dict" / "ngerman"


def pairs() -> Path:
    """Each dictionary word with a candidate of 2 to 6 of its letters, in their order."""

    def pair(word: bytes, rng: random.Random) -> bytes:
        positions = sorted(rng.sample(range(len(word)), min(len(word), rng.randint(2, 6))))
        return word + b"\t" + bytes(word[position] for position in positions)

    def make() -> bytes:
        rng = random.Random(1)
        return lines(pair(word, rng) for word in large(words()).read_bytes().splitlines())

    return cached("pairs", make)


def word_table() -> Path:
    def make() -> bytes:
        rows = enumerate(large(words()).read_bytes().splitlines())
        return b"id,word\n" + lines(b"%d,%s" % row for row in rows)

    return cached("words.csv", make)


def fortune_files(name: str) -> list[Path]:
    return sorted(
        file for file in package(name).glob("usr/share/games/fortunes/*") if not file.suffix
    )


def joined_fortunes() -> Path:
    files = sorted(fortune_files("fortunes") + fortune_files("fortunes-min"))
    return cached("fortunes-joined", lambda: b"".join(file.read_bytes() for file in files))


def text() -> Path:
    joined = joined_fortunes().read_bytes()
    return cached("text", lambda: lines(line for line in joined.splitlines() if line != b"%"))


def whole_texts() -> list[Path]:
    licences = package("base-files").glob("usr/share/common-licenses/*")
    fortunes = fortune_files("fortunes") + fortune_files("fortunes-min")
    return sorted(file for file in licences if not file.is_symlink()) + fortunes


def python_modules() -> list[Path]:
    roots = (package("libpython3.11-minimal"), package("libpython3.11-stdlib"))
    files = (file for root in roots for file in root.glob("usr/lib/python3.11/*.py"))
    return sorted((file for file in files if not file.is_symlink()), key=lambda file: file.name)


def zimin(letters: int) -> Path:
    """The Zimin word, as integers: each new letter stands between two copies of the last word."""
    numbers = (str((n & -n).bit_length()) for n in range(1, 2**letters))
    return cached(f"zimin-{letters}", lambda: " ".join(numbers).encode())


def headers() -> list[Path]:
    return sorted(package("libc6-dev").glob("usr/include/*.h"))


def joined(name: str, files: Iterable[Path]) -> Path:
    return cached(name, lambda: b"".join(file.read_bytes() for file in files))


def read_lines(name: str = "read-lines", file: str = "reads_1.fq.gz") -> Path:
    """Simulated reads, most with several N."""
    packed = packaged_file("bowtie2-examples", file)
    return cached(name, lambda: lines(gzip.decompress(packed.read_bytes()).splitlines()[1::4]))


def sequences(name: str, file: Path) -> Path:
    """The sequences of a FASTA or FASTQ file, one to a line."""
    return cached(name, lambda: subprocess.check_output([FILTER, "-q", "-o", "word", file]))


def seqkit_sequences(name: str, file: str) -> Path:
    return sequences(name, packaged_file("seqkit-examples", file))


def token_ids(file: Path) -> Path:
    """A text with each word replaced by its number, in order of appearance."""
    numbers: dict[bytes, int] = {}

    def ids(line: bytes) -> bytes:
        return b" ".join(b"%d" % numbers.setdefault(word, len(numbers)) for word in line.split())

    return cached(f"{file.name}.ids", lambda: lines(map(ids, file.read_bytes().splitlines())))


def illumina() -> Path:
    return seqkit_sequences("illumina", "Illimina1.8.fq.gz")


def micro_rna() -> Path:
    return seqkit_sequences("mirna", "mature.fa.gz")


def reads() -> Path:
    files = ("reads_1.fq.gz", "longreads.fq.gz")
    return cached(
        "reads.fq.gz",
        lambda: b"".join(packaged_file("bowtie2-examples", file).read_bytes() for file in files),
    )


def large_fastq() -> Path:
    return cached("reads.fq", lambda: gzip.decompress(reads().read_bytes()) * 16)


def large_gzipped_fastq() -> Path:
    return cached("large.fq.gz", lambda: gzip.compress(large_fastq().read_bytes(), 6))


def large_fasta() -> Path:
    """The same reads twice over, wrapped at 60 letters."""

    def wrapped(header: bytes, read: bytes) -> list[bytes]:
        return [b">" + header[1:], *(read[at : at + 60] for at in range(0, len(read), 60))]

    def make() -> bytes:
        fastq = large_fastq().read_bytes().splitlines()
        records = map(wrapped, fastq[0::4], fastq[1::4])
        return lines(line for record in records for line in record) * 2

    return cached("reads.fa", make)


def all_proteins() -> Path:
    return packaged_file("mmseqs2-examples", "DB.fasta.gz")


def globins() -> Path:
    return packaged_file("emboss-test", "globins630.fa")


def proteins() -> Path:
    return packaged_file("mmseqs2-examples", "QUERY.fasta.gz")


def first_proteins(count: int) -> Path:
    def head() -> bytes:
        return b"\n>".join(gzip.decompress(proteins().read_bytes()).split(b"\n>")[:count])

    return cached(f"proteins-{count}.fa", head)


def downloaded(url: str) -> Path | None:
    """The file, or None if it is not in the cache and cannot be downloaded."""

    def download() -> bytes:
        with urllib.request.urlopen(url, timeout=30) as response:
            return bytes(response.read())

    try:
        return cached(url.rsplit("/", 1)[1], download)
    except OSError as error:
        print(f"Skipping what needs {url}: cannot get it into target/bench ({error}).\n")
        return None


def hdfs() -> Path | None:
    return downloaded(HDFS_URL)


def books() -> dict[str, Path]:
    files = {title: downloaded(f"{BOOKS_URL}/{path}") for title, path in BOOKS.items()}
    return {title: file for title, file in files.items() if file}


def packed_event_log(name: str) -> Path | None:
    folder = "compressed_input_data" if name[0].isdigit() else "input_data"
    return downloaded(f"{LOGS_URL}/{folder}/{name}.xes.gz")


def event_log(name: str) -> Path | None:
    """An XES log, unpacked."""
    packed = packed_event_log(name)
    return packed and cached(f"{name}.xes", lambda: gzip.decompress(packed.read_bytes()))


def traces(name: str) -> Path | None:
    """The cases of an XES log, as lists, one to a line."""
    log = event_log(name)
    return log and cached(
        f"{name}.traces", lambda: subprocess.check_output([FILTER, "-q", "-o", "word", log])
    )


def system_logs() -> dict[str, Path]:
    files = {
        name: downloaded(f"{LOGHUB_URL}/{name}/{name}_2k.log_structured.csv")
        for name in SYSTEMS.split()
    }
    return {name: file for name, file in files.items() if file}


def interleaved_log(traces: list[list[bytes]], events: int, grouped: bool) -> Path:
    """A CSV log of about so many events. Cases follow the traces; some thousands overlap in time."""

    def make() -> bytes:
        rng = random.Random(1)
        rows: list[tuple[int, int, bytes]] = []
        for case in range(events):
            if len(rows) >= events:
                break
            second = 60 * case
            for activity in rng.choice(traces):
                second += rng.randrange(1, 20_000)
                rows.append((second, case, activity))
        start = datetime.datetime(2020, 1, 1, tzinfo=datetime.timezone.utc)

        def row(second: int, case: int, activity: bytes) -> bytes:
            time = start + datetime.timedelta(seconds=second)
            return b"case-%d,%s,%s" % (case, activity, str(time).encode())

        header = b"case:concept:name,concept:name,time:timestamp\n"
        return header + lines(row(*event) for event in (rows if grouped else sorted(rows)))

    return cached(f"log-{events}-{'grouped' if grouped else 'interleaved'}.csv", make)
