#!/usr/bin/env bash
# Installs GNU parallel and PySpark under target/, runs both examples on this machine, and compares
# their rows with those of one process: compare.sh [FILE]. Needs Java 17, Python and apt-get.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
words=$(realpath "${1:-$root/examples/words.txt}")
tools=$root/target/engines
mkdir -p "$tools"
cd "$tools"

cargo build --quiet --release --locked --manifest-path "$root/Cargo.toml"
if [[ ! -d parallel ]]; then
  apt-get download -qq parallel
  dpkg-deb --extract parallel_*.deb parallel
fi
[[ -d venv ]] || python3 -m venv venv
venv/bin/pip install --quiet --requirement "$root/examples/requirements.txt"
export PATH=$root/target/release:$tools/parallel/usr/bin:$tools/venv/bin:$PATH

spark() {
  rm -rf rows
  SPARK_LOCAL_IP=127.0.0.1 spark-submit --master 'local[2]' --conf spark.ui.enabled=false \
    "$root/examples/spark.py" "$words" rows "$@" >spark.log 2>&1
}

scover-filter -l chars "$words" >expected
"$root/examples/parallel.sh" "$words" -l chars | cmp - expected
spark -l chars || { echo "Spark failed: see $tools/spark.log" >&2; exit 1; }
cat rows/part-* | cmp - expected

if "$root/examples/parallel.sh" "$words" -o none 2>/dev/null || spark -o none; then
  echo "a failure of the filter went unnoticed" >&2
  exit 1
fi
echo "GNU parallel and Spark agree with one process on $(wc -l <expected) rows"
