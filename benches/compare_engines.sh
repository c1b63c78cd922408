#!/usr/bin/env bash
# Runs parallel.sh and spark.py on this machine, and compares their rows and exit status with those
# of one process: compare_engines.sh [FILE], where FILE is a word list without commas or quotes.
# Installs GNU parallel and PySpark under target/. Needs Java 17, Python and apt-get.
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

# Enough lines for several parts, in each form.
awk '{ word[NR] = $0 } END { for (n = 0; n < NR || n < 2000; n++) print word[n % NR + 1] }' \
  "$words" >words.txt
awk 'BEGIN { print "id,word\r" } { print NR ",\"" $0 "\"\r" }' words.txt >table.csv
awk '{ print NR % 700 == 5 ? "1,two,many" : $0 }' table.csv >bad.csv
awk '{ print NR % 700 == 5 ? $0 : $0 "\tes" }' words.txt >bad.txt
awk '{ print $1 " es" }' words.txt >spaced.txt
awk '{ print ">" NR "\n" $0 "\n" $0 }' words.txt >words.fa
printf '1,"two\nlines"\n' | cat table.csv - >multiline.csv
gzip -c words.txt >packed.txt
BLOCK=$(($(wc -c <words.txt) / 8))
export BLOCK

# Each engine takes FILE [FLAG]..., and prints the rows.
with_parallel() { "$root/examples/parallel.sh" "$@"; }
with_spark() {
  local status=0
  rm -rf rows
  SPARK_LOCAL_IP=127.0.0.1 spark-submit --master 'local[2]' --conf spark.ui.enabled=false \
    "$root/examples/spark.py" "$1" rows "${@:2}" >&2 || status=$?
  [[ ! -d rows ]] || cat rows/part-*
  return "$status"
}

outcome() {
  local status=0
  "$@" 2>log || status=$?
  echo "status $status"
}

agrees() {
  outcome scover-filter "${@:2}" >expected
  outcome "$@" | cmp - expected || { echo "differs: $*; see $tools/log" >&2; exit 1; }
  echo "agrees on $(($(wc -l <expected) - 1)) rows and $(tail -n 1 expected): $*"
}

refuses() {
  if [[ $(outcome "$@") != "status 2" ]] || ! grep '^cannot split' log; then
    echo "not refused: $*; see $tools/log" >&2
    exit 1
  fi
}

for engine in with_parallel with_spark; do
  agrees "$engine" words.txt -l chars
  agrees "$engine" table.csv -l chars -H --id-field id
  agrees "$engine" table.csv -l chars --primitive --select
  agrees "$engine" bad.csv -l chars --format excel
  agrees "$engine" bad.txt -l chars --coverage
  agrees "$engine" bad.txt -l chars
  agrees "$engine" spaced.txt -l chars --coverage -d ' '
  agrees "$engine" spaced.txt -l chars --coverage
  agrees "$engine" words.txt -o none
  refuses "$engine" multiline.csv
  refuses "$engine" packed.txt
  refuses "$engine" words.txt -o line
  refuses "$engine" "$root/examples/orders.csv"
done
agrees with_parallel words.fa -H
refuses with_spark words.fa
