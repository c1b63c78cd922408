"""Gets the corpora and the peers, and keeps them under target/bench."""

import gzip
import random
import shutil
import subprocess
import urllib.request
from collections.abc import Callable, Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = ROOT / "target" / "bench"
FILTER = ROOT / "target" / "release" / "scover-filter"
PAPER_TEST = ROOT / "target" / "release" / "examples" / "paper-test"
# 4,855 block traces, published with DeepLog under the MIT licence.
HDFS_URL = "https://raw.githubusercontent.com/wuyifan18/DeepLog/master/data/hdfs_train"
LARGE = 50_000_000


def build() -> None:
    command = ["cargo", "build", "--quiet", "--release", "--locked", "--bins", "--examples"]
    subprocess.run(command, cwd=ROOT, check=True)
    CACHE.mkdir(parents=True, exist_ok=True)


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


def dna(length: int, count: int) -> Path:
    return cached(
        f"dna-{length}x{count}",
        lambda: lines(random_text(seed, b"ACGT", length) for seed in range(count)),
    )


def words() -> Path:
    return packaged_file("wamerican-insane", "american-english-insane")


def german() -> Path:
    return package("wngerman") / "usr" / "share" / "dict" / "ngerman"


def text() -> Path:
    def fortunes() -> bytes:
        roots = (package("fortunes"), package("fortunes-min"))
        files = sorted(file for root in roots for file in root.glob("usr/share/games/fortunes/*"))
        joined = b"".join(file.read_bytes() for file in files if not file.suffix)
        return lines(line for line in joined.splitlines() if line != b"%")

    return cached("text", fortunes)


def reads() -> Path:
    files = ("reads_1.fq.gz", "longreads.fq.gz")
    return cached(
        "reads.fq.gz",
        lambda: b"".join(packaged_file("bowtie2-examples", file).read_bytes() for file in files),
    )


def globins() -> Path:
    return packaged_file("emboss-test", "globins630.fa")


def proteins() -> Path:
    return packaged_file("mmseqs2-examples", "QUERY.fasta.gz")


def first_proteins(count: int) -> Path:
    def head() -> bytes:
        return b"\n>".join(gzip.decompress(proteins().read_bytes()).split(b"\n>")[:count])

    return cached(f"proteins-{count}.fa", head)


def hdfs() -> Path | None:
    """The traces, or None if they are not in the cache and cannot be downloaded."""

    def download() -> bytes:
        with urllib.request.urlopen(HDFS_URL, timeout=30) as response:
            return bytes(response.read())

    try:
        return cached("hdfs_train", download)
    except OSError as error:
        print(f"Skipping the traces: cannot get {HDFS_URL} into target/bench ({error}).\n")
        return None
