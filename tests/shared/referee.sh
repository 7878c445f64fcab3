#!/bin/sh
# Solves each week (or those named after the shared folder). The referee must find no fault, the
# package must verify, and drill-1 must give its published results to the dollar.
# The weeks take the two editions of the rules in turn. EDITIONS="1 2" gives every week both.
set -eu
shared=$1
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
status=0

fault() {
    echo "FAULT $*"
    status=1
}

# under WEEK EDITION: prints the folder of a copy that names that edition.
under() {
    cp -r --no-preserve=mode "$shared/weeks/$1" "$work/$1-week-$2"
    { grep -v '^rules,' "$shared/weeks/$1/week.csv" && echo "rules,$2"; } > "$work/$1-week-$2/week.csv"
    echo "$work/$1-week-$2"
}

# judge FOLDER PACKAGE [OPTION...]
judge() {
    week=$1
    package=$work/$2
    shift 2
    if "$WPP" solve "$week" --out "$package" "$@" > "$work/log" 2>&1 &&
        "$shared/referee/referee" "$week" "$package" > "$work/log" 2>&1 &&
        "$WPP" verify "$package" > "$work/log" 2>&1 &&
        (cd "$package" && sha256sum --check --quiet SHA256SUMS) > "$work/log" 2>&1; then
        echo "ok    ${package##*/}"
    else
        cat "$work/log"
        fault "${package##*/}"
    fi
}

# expect FILE AWK_PROGRAM TEXT [sort]: what the program prints of drill-1's file, without its header.
expect() {
    order=${4:-cat}
    found=$(tail -n +2 "$work/drill-1-edition-$edition/$1" | $order | awk -F, "$2")
    [ "$found" = "$3" ] || fault "drill-1's $1 gives '$found', not '$3'"
}

check_drill() {
    judge "$folder" "drill-1-edition-$edition-run0" --only run0
    judge "$folder" "drill-1-edition-$edition-run1" --only run1
    expect runs.csv '{ printf "%.0f;", $3 }' '6000350;5285583;5519583;5762043;'
    expect relaxations.csv '{ printf "%s %d %.0f %.0f;", $2, $3, $5, $7 }' 'X 64 10 211;EMO 100 15 30;'
    expect hold_harmless.csv '$1 != "PORT" { printf "%s %.0f %.0f %s;", $1, $2, $3, $4 }' \
        'EMO 5049450 4835643 yes;COOP 808800 894090 no;'
    expect grants.csv '{ printf "%s %d %.0f;", $1, $2, $3 }' \
        'WINS 1 60;WINS 3 60;WINS 4 60;WINS 5 60;WINS 6 60;WINS 7 60;'
    expect offers.csv '{ printf "%s %s;", $1, $3 == "" ? $2 : $3 }' \
        "COOPS hold_harmless;DEAR REFUSED;OVERSOLD1 pmax;OVERSOLD2 pmax;PORTS attestation;\
TAKE offer_parameter;TIE tie_export;TOWNS non_pnc;WINS CONFIRMED;" sort
}

if [ $# -eq 0 ]; then
    for settings in "$shared"/weeks/*/week.csv; do
        set -- "$@" "$(basename "$(dirname "$settings")")"
    done
fi
turn=2
for name in "$@"; do
    turn=$((3 - turn))
    for edition in ${EDITIONS:-$turn}; do
        folder=$(under "$name" "$edition")
        judge "$folder" "$name-edition-$edition"
        if [ "$name" = drill-1 ]; then
            check_drill
        fi
    done
done
exit $status
