#!/usr/bin/env bash
# Keeps a small book as this build stores it: keep.sh REP NAME.zip. Run it for each release that adds a migration or a format.
set -euo pipefail
rep=$(realpath "$1")
zip=$(realpath "$(dirname "$0")")/$2
[ ! -e "$zip" ] || { echo "$2 is released, and is never changed." >&2; exit 1; }
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export REP_DATA=data
unset REP_DB

"$rep" init --sandbox --today 2026-01-05
"$rep" simulate run --accounts 30 --new-york 10 --misbehave --step 5 --to 2026-04-20
"$rep" user add admin >/dev/null
"$rep" key add sales --scope billing >/dev/null
"$rep" backup backup.zip
mkdir exports
for table in accounts services bills bill-lines payments letters commissions utility-accounts work-items; do
    "$rep" export "$table" --format json >"exports/$table.json"
done
python3 -c 'import sqlite3; sqlite3.connect("data/book.db").execute("VACUUM INTO ?", ["book.db"])'
python3 -m zipfile -c "$zip" book.db backup.zip exports
