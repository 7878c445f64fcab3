#!/bin/bash
# What release 1.0.0 offered still works: each of its subcommands, options, exit statuses and
# columns, and the database and packages that it wrote. The folder 1.0.0 has its side of that, which
# `WPP=THAT_RELEASE test_release_1_0_0.sh --record` made and which never changes.
set -euo pipefail
tests=$(cd "$(dirname "$0")/.." && pwd)
release=$tests/compatibility/1.0.0
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -r "$tests/data/packages/v1/inputs" river
cp -r "$release/every-column" .
export WPP_DB=$work/practice/training.db XDG_DATA_HOME=$work XDG_CONFIG_HOME=$work

fail() {
    echo "$*"
    exit 1
}

# exits STATUS ARGUMENT...: runs wpp, and leaves what it printed in the files out and err.
exits() {
    local expected=$1 status=0
    shift
    "$WPP" "$@" >out 2>err </dev/null || status=$?
    [ "$status" = "$expected" ] || fail "wpp $* gave $status, not $expected: $(cat out err)"
}

works() {
    exits 0 "$@"
}

# prints ARGUMENT...: the same, and notes the columns of the CSV that it printed.
prints() {
    works "$@"
    printf '%s\t%s\n' "$*" "$(head -n 1 out | tr -d '\r')" >>columns
}

lists() {
    prints "$@" --csv
}

# wrote PATH...: notes the columns of each table there, and the elements of each OASIS upload.
wrote() {
    local file
    for file in $(find "$@" -name '*.csv' | LC_ALL=C sort); do
        printf '%s\t%s\n' "$file" "$(sed -n 's/^COLUMN_HEADERS=//p' "$file" | grep . ||
            head -n 1 "$file")" | tr -d '\r' >>columns
    done
}

# offers COMMAND OPTION...: for what needs a terminal, the help must still name the options.
offers() {
    local option
    works help "$1"
    for option in "${@:2}"; do
        grep -q -e "$option" out || fail "wpp $1 has lost $option"
    done
}

# cells_under OLD TABLE: the table's rows, sorted, with just the columns that OLD has.
cells_under() {
    awk -F, '{ sub(/\r$/, "") }
        NR == FNR { if (FNR == 1) count = split($0, names); next }
        FNR == 1 { for (i = 1; i <= NF; i++) place[$i] = i }
        { for (i = 1; i <= count; i++) printf "%s,", place[names[i]] ? $place[names[i]] : "?"
          print "" }' "$1" "$2" | LC_ALL=C sort
}

# same_cells OLD NEW: the second table has the first one's cells, in any order of rows and columns.
same_cells() {
    ! LC_ALL=C comm -23 <(cells_under "$1" "$1") <(cells_under "$1" "$2") | grep . ||
        fail "$2 lacks those rows of $1"
}

folders() {
    prints check river
    exits 3 check "$tests/compatibility"
    exits 2 check
    works factors river/river.raw --monitor 1,2,1 --contingent 4,1,1 --source 1 --sink 3
    grep -q '^1\.0*$' out || fail "the response factor is $(cat out)"
    mkdir packages
    works solve river --out packages/solved --gap 0 --time-limit 600 --threads 1
    works solve river --out packages/run0 --only run0
    works solve river --out packages/run1 --only run1
    works verify packages/solved --all
    cp -r packages/solved forged
    echo >>forged/grants.csv
    exits 1 verify forged
}

every_input_column() {
    local file table
    works train --list --csv
    works train --keep practice --prepare
    works import every-column
    for file in every-column/*.csv; do
        table=$(basename "$file" .csv)
        lists inputs every-column "$table"
        same_cells "$file" out
    done
    lists queue every-column
    works queue every-column --clear --out cleared.csv
    works run every-column --detach
    works watch every-column
    exits 3 cancel every-column
    wrote cleared.csv
}

inputs() {
    works import river
    works import river --name other
    exits 3 import river --name third --require-trigger
    works edit river offers PEAKY energy_price=91 --reason 'a correction'
    works edit river load NORTH --where hour=2 load_mw=301
    works edit river offers --where supplier=FLOATCO --all pod=HOME por=HOME min_up=2
    works edit river schedules --add resource=BOILER kind=TMR min_mw=10 note=voltage
    works edit river schedules --row 2 ict_recommendation=DISAGREE
    works edit river schedules --row 2 --remove
    works edit river week henry_hub=3.1
    works edit river penalties line_flow=2500
    works restore river --revision 1 --reason 'as it came'
    works edit other week henry_hub=3.1
    works import river --name other --replace
    lists inputs river
    lists inputs river load NORTH --where hour=2 --revision 1
    works inputs river --out river-inputs
    mkdir resubmitted
    grep -E '^(resource|PUMP),' river/resources.csv >resubmitted/resources.csv
    works resubmit other DELTA resubmitted
    works attest river NORTH --by 'its counsel' --note 'by mail'
    works attest other SOUTH --withdraw
    lists attest river
    works reservations river --from river/reservations.csv
    lists reservations river
    lists validate river
    works verify-oversell river MILL --note 'by telephone'
    works verify-oversell river
}

runs() {
    works run river --only run0 --gap 0 --time-limit 600 --threads 1
    works run river --only run1 --gap 0
    lists why river
    lists why river WIND
    lists why river WIND --hours
    lists flowgate river RIVER 'Sat HE09' --run run1
    lists what-if river --price PEAKY=10 --limit RIVER=70 --from 7 --to 9 --without WIND \
        --with TWICE --set resources:PUMP:energy_price=41 --gap 5 --time-limit 600 --threads 1
    lists what-if river --price PEAKY=10 --why
    works remedies river --participant NORTH --hour 12 --csv
    lists adjust river cycle TRIMMER --from 3 --to 3 --preview
    works adjust river cycle TRIMMER --from 3 --to 3 --reason 'a test'
    lists adjustments river
    works undo-adjustment river --number 1
    works restore river --cycle 3
    lists show river
    for table in findings oversells sufficiency passes comparison constraints savings offers \
        grants hold_harmless relaxations resources dispatch balance violations flows prices \
        shadow_prices source_values deadlines determinations annotations revisions cycles jobs; do
        lists show river "$table"
    done
    works show river summary
    lists show river balance --run run0 --cycle 4 --participant NORTH
    lists status river
    lists weeks
    works weeks --names --read-only --db "$WPP_DB"
}

decisions() {
    works desk provider_code=EES provider_duns=123456789 oasis_version=1.4 whole_mw=no \
        sender=wpp@example.com ict_email=ict@example.com
    lists desk
    works tsr river --requests requests.csv
    printf '%s\n' request_ref,assignment_ref WIND,601 BLOCK,602 PEAKY,603 TWICE,604 IMPORT,605 \
        BARGE,606 SKIFF,607 REED,608 >numbers.csv
    works tsr river --numbers numbers.csv
    works submit river --infeasible --reliability --tlr --tradeoff --note 'a first view'
    works reopen river --reason 'a second view'
    works submit river --feasible
    works annotate river line_flow RIVER --run run0 --hour 30 --disagree --note 'from the test'
    works approve river --note 'as found'
    exits 3 edit river week henry_hub=4
    lists disagreements
    works export river --out packages/approved
    works export river --out packages/participant --participant NORTH
    works export river --out earlier --cycle 4 --read-only
    works run other
    works cancel-week other --reason 'a storm'
    works export other --out packages/cancelled
    works reopen other --reason 'it has passed'
    works submit other --feasible
    works reject other --reliability --tlr --tradeoff --note 'too close'
    works export other --out packages/rejected
    works submit every-column --feasible --note 'a study'
    wrote packages requests.csv
}

oasis() {
    lists tsr river
    works tsr river --answers answers.csv
    lists agc river
    lists notices river
    works notices river --kind results --participant NORTH --text
    works notices river --out mail
    lists verification river
    works verification river --supplier BREEZECO --out verification
    lists postings river
    works postings --month 2021-01 --out month.csv
    # Only a whole week has a next one, and the options are read before that is found.
    exits 3 new --from river --out next --name next --keep-offers
    wrote answers.csv month.csv verification
}

administration() {
    works import river --db real.db
    works role reviewer1 ict --db real.db
    lists users --db real.db
    exits 3 approve river --db real.db
    lists audit river --hashes
    works audit --check
    works check-database
    works backup backup.db
    works completion
    works manual
    works --version
    works --help
    works lesson oversell
    works validate oversell
    works lesson oversell --answer 15
    offers demo --theme --ascii
    offers open --screen --theme --ascii
    offers train --theme --ascii
    offers settlement --rate --rates --theme --ascii
}

# widen FILE COLUMN=VALUE...: gives each row of the month's file the columns that it lacks.
widen() {
    local pair file=may/$1.csv
    for pair in "${@:2}"; do
        head -n 1 "$file" | grep -qw "${pair%%=*}" ||
            sed -i "1s/\$/,${pair%%=*}/; 2,\$s/\$/,${pair#*=}/" "$file"
    done
}

settles() {
    prints "$@"
    ! grep -i -e unknown -e ignored err || fail "wpp $* no longer reads a column"
}

settlement() {
    works settlement --copy may
    wrote may
    widen actuals min_mw=
    widen screening on_peak=
    widen facilities government=no
    widen cgs_contracts is_minimum_kw=0 eaps=no same_location=no supplier_mw=40 \
        requested=2013-11-01 qualified=2013-12-01
    widen cgs_load tagged_mwh=
    widen customers schedule= rcl_upgrade= rcl_payment= rcl_months_left= sips_agreed= \
        mvlmr_penalty= mvdrr_registration= mvdrr_modifications= mvdrr_offer_changes= \
        mvdrr_true_up= mvdrr_penalty=
    widen rates unit= ihe= except= proposed=
    cp may/rates.csv rates.csv
    local rates=(--rates rates.csv --csv)
    settles avoided-cost may
    settles qf-stack may --hour 15 --csv
    settles qf-stack may --hour 15 --units --csv
    settles qf-stack may --hour 15 --trades --csv
    settles qf-statements may "${rates[@]}"
    settles qf-statements may 'Millrace Hydro' --hourly --csv
    settles emergency-sales may --csv
    settles cgs may "${rates[@]}"
    settles cgs may --capacity --csv
    settles cgs may Refinery-1 --hourly --csv
    settles rider-lines may --proposed "${rates[@]}"
    rm may/rates.csv
    settles cgs may --rate CGS.fuel_factor=0.04 --csv
    settles rider-lines --month 2014-05 --class LGS --kwh 900000 --kw 2400 --base-bill 66000 \
        --with mvlmr_firm_kw=900 --rate MVLMR.credit=2.5 --csv
    settles rider-allocation SRC --amount 1000000 --month 2014-05 "${rates[@]}"
    settles rider-true-up may --src 58000000 --sco 12700000 --month 2014-05 "${rates[@]}"
    settles rider-rates may --month 2014-05 "${rates[@]}"
    widen units no_such_column=1
    "$WPP" avoided-cost may 2>&1 >/dev/null | grep -qi -e unknown -e ignored ||
        fail "a column that is not read would go unnoticed here"
}

# Each table may have gained columns, and must not have lost one.
output_columns() {
    awk -F'\t' 'NR == FNR { now[$1] = "," $2 ","; next }
        { for (i = split($2, names, ","); i > 0; i--)
              if (!index(now[$1], "," names[i] ",")) { print $1 " has lost " names[i]; lost = 1 } }
        END { exit lost }' columns "$release/columns.tsv"
}

its_database_and_packages() {
    local package
    mkdir old
    tar -xzf "$release/written.tar.gz" -C old
    for package in old/packages/*; do
        works verify "$package"
    done
    export WPP_DB=old/backup.db
    works check-database
    works audit --check
    works export river --out approved
    works export other --out rejected
    for package in approved rejected; do
        works verify $package
        same_cells old/packages/$package/grants.csv $package/grants.csv
        same_cells old/packages/$package/runs.csv $package/runs.csv
        same_cells old/packages/$package/run1/dispatch.csv $package/run1/dispatch.csv
        same_cells old/packages/$package/determinations.csv $package/determinations.csv
    done
    works tsr river --answers old-answers.csv
    works approve every-column
    works export every-column --out finished
    works verify finished
    works check-database
}

record() {
    cp columns "$release/columns.tsv"
    tar -czf "$release/written.tar.gz" --sort=name --owner=0 --group=0 backup.db packages
}

for part in folders every_input_column inputs runs decisions oasis administration settlement \
    $([ "${1-}" != --record ] || echo record) output_columns its_database_and_packages; do
    echo "[ RUN      ] $part"
    $part
    echo "[       OK ] $part"
done
