# Shared by the scripts in this folder: the checkout, an empty folder outside it, and assertions.
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

expect() { # pattern command...: the command succeeds, and prints a line that matches
  pattern=$1
  shift
  printed=$("$@") || fail "exit $? from $*: $printed"
  printf '%s\n' "$printed" | grep -Eq -- "$pattern" ||
    fail "no '$pattern' from $*: $(printf '%s\n' "$printed" | tail -n 20)"
}

expect_solve() { # launcher: proves the optimum, -3, of a model that is concave
  echo 'var x >= 0, <= 3; minimize cost: 2 * x - x^2;' >"$scratch/small model.mod"
  expect '"status": ?"optimal", ?"objective": ?-3(\.0)?,' "$1" solve "$scratch/small model.mod" --json --quiet
}
