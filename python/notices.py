#!/usr/bin/env python3
"""Prints the licence notices of all that is linked into the wheel, for THIRD-PARTY-NOTICES.txt."""

import json
import re
import subprocess
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NOTICE = re.compile(r"licen[cs]e|copying|copyright|notice|unlicense", re.IGNORECASE)
# The C libraries that two of the crates compile, each with its notices.
BUNDLED = {"zstd-sys": ["zstd/LICENSE"], "liblzma-sys": ["xz/COPYING.0BSD"]}
PLATFORMS = ("x86_64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc")


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked"], cwd=ROOT, text=True)


def main() -> None:
    tree = [
        "tree",
        "--package",
        "scover-python",
        "--edges",
        "normal,no-proc-macro",
        "--prefix",
        "none",
    ]
    lines = cargo(*tree, *(f"--target={platform}" for platform in PLATFORMS)).splitlines()
    linked = {tuple(line.split()[:2]) for line in lines}
    crates, users = [], defaultdict(list)
    for package in json.loads(cargo("metadata", "--format-version=1"))["packages"]:
        name, folder = package["name"], Path(package["manifest_path"]).parent
        if package["source"] and (name, f"v{package['version']}") in linked:
            crates.append(f"{name} {package['version']}: {package['license']}")
            files = [
                file for file in folder.iterdir() if NOTICE.match(file.name) and file.is_file()
            ]
            for file in [*sorted(files), *(folder / path for path in BUNDLED.get(name, []))]:
                # Many copies of one licence differ only in their layout.
                paragraphs = re.split(r"\n\s*\n", file.read_text(encoding="utf-8").strip())
                text = "\n\n".join(" ".join(paragraph.split()) for paragraph in paragraphs)
                users[text].append(f"{name} ({file.relative_to(folder).as_posix()})")
    print("The module scover has these crates compiled into it.\n", *crates, sep="\n")
    for text, names in users.items():
        print(f"\n{'=' * 80}\n{', '.join(names)}\n{'=' * 80}\n\n{text}")


if __name__ == "__main__":
    main()
