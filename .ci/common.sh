# shellcheck shell=bash
# Installs each Debian package whose program is missing: need PROGRAM=PACKAGE...
need() {
  local pair missing=() as_root=()
  for pair; do
    command -v "${pair%=*}" >/dev/null || missing+=("${pair#*=}")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -qq --yes --no-install-recommends "${missing[@]}"
}

# Installs the tools of .ci/requirements.txt under target/, and puts them on the PATH.
use_linters() {
  local tools=$PWD/target/lint
  [[ -x $tools/bin/pip ]] || python3 -m venv "$tools"
  "$tools/bin/pip" install --quiet --disable-pip-version-check --requirement .ci/requirements.txt
  export PATH=$tools/bin:$PATH
}
