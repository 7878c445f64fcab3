#!/bin/sh
# Writes a month of 200 units, 20 QFs and 12 trades an hour, for timing `wpp avoided-cost FOLDER`.
set -eu
folder=${1:?usage: settlement_month.sh FOLDER}
mkdir -p "$folder"
cd "$folder"

LC_ALL=C awk '
# Park and Miller, since rand() differs from one awk to the next.
function between(low, high) {
    seed = seed * 16807 % 2147483647
    return low + (high - low) * seed / 2147483647
}

function write_unit(unit,    point, heat_rate) {
    printf "U%d,%.2f,%.2f,%.2f,%.2f,%.3f\n", unit, between(2, 5), between(1, 4), between(0, 0.5),
        between(0, 0.5), between(0.97, 1.05) > "units.csv"
    least[unit] = int(between(20, 150))
    step = int(between(5, 50))
    most[unit] = least[unit] + 7 * step
    heat_rate = between(6000, 10000)
    for (point = 0; point <= 7; point++) {
        printf "U%d,%d,%d\n", unit, least[unit] + point * step, heat_rate > "heat_rates.csv"
        heat_rate += between(0, 400)
    }
}

function write_hour(hour,    at, share) {
    share = 0.45 - 0.25 * cos((hour - 4) / 24 * 6.2832)
    for (at = 1; at <= 200; at++) {
        printf "%d,U%d,%.1f\n", hour, at,
            least[at] + (most[at] - least[at]) * (share + between(-0.2, 0.2)) > "actuals.csv"
    }
    for (at = 1; at <= 20; at++) {
        printf "%d,QF%d,%.3f,%d\n", hour, at, between(0, 150), between(0, 150) > "qf.csv"
    }
    for (at = 1; at <= 12; at++) {
        printf "%d,%s,%d,%.2f,2014-04-30 08:%02d,%d\n", hour, kinds[at % 5 + 1], between(20, 150),
            between(15, 50), between(0, 59), between(5, 120) > "trades.csv"
    }
}

BEGIN {
    seed = 20140501
    split("OFF_SYSTEM_SALE HOUR_PURCHASE EMERGENCY_SALE REJECTED_NEXT_DAY REJECTED_CURRENT_DAY", kinds)
    print "unit,fuel_price,om_adder,so2_adder,nox_adder,penalty_factor" > "units.csv"
    print "unit,mw,heat_rate" > "heat_rates.csv"
    print "hour,unit,mw" > "actuals.csv"
    print "hour,qf,mwh,forecast_mwh" > "qf.csv"
    print "hour,kind,mw,price,logged,notice_minutes" > "trades.csv"
    for (unit = 1; unit <= 200; unit++) {
        write_unit(unit)
    }
    for (hour = 1; hour <= 744; hour++) {
        write_hour(hour)
    }
}'
