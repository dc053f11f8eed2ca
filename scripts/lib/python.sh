# shellcheck shell=bash
# The Python of the benchmarks, in an environment under the tools cache. Source tools.sh first.

COMPARE=benches/compare
VENV="$TOOLS/python"
export PYTHONDONTWRITEBYTECODE=1

has_python() { python3 -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; }

# need_packages FILE: installs a list of requirements, unless it is as it was the last time.
need_packages() {
    local installed="$VENV/installed-$1"
    cat "$COMPARE"/requirements*.txt | cmp -s - "$installed" && "$VENV/bin/python" -c '' && return
    need has_python "Python 3.11 or newer" "python3 python3-venv" python
    say "Installing the packages of $COMPARE/$1 into $VENV"
    python3 -m venv "$VENV"
    "$VENV/bin/python" -m pip install --quiet --disable-pip-version-check -r "$COMPARE/$1" >&2
    cat "$COMPARE"/requirements*.txt >"$installed"
}
