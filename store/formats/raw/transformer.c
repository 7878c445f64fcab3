#include "store/formats/raw/transformer.h"

#include <math.h>

#include "core/base/names.h"

enum {
    FIELD_THIRD_BUS = 3,
    FIELD_CIRCUIT = 4,
    FIELD_VOLTAGE_UNITS = 5,
    FIELD_IMPEDANCE_UNITS = 6,
    FIELD_STATUS = 12,
    FIELD_CORRECTION_CODE = 22,
    FIELDS_PER_IMPEDANCE = 3,
};

/* In a winding's line. From version 34 it has nine more ratings, and from 35 a regulated node. */
enum {
    FIELD_RATING = 4,
    FIELD_CONTROL = 7,
    FIELD_NODE_OR_LIMIT = 9,
    FIELD_LIMIT_OR_STEPS = 13,
    FIELD_TABLE = 14,
    FURTHER_RATINGS = 9,
    LAST_TABLE = 999999,
    CONTROLS_MW = 3,
    CONTROLS_MW_ASYMMETRIC = 5,
};

/* CW */
enum voltage_units {
    PER_UNIT_OF_BUS = 1,
    KILOVOLTS,
    PER_UNIT_OF_NOMINAL
};

/* CZ */
enum impedance_units {
    ON_SYSTEM_BASE = 1,
    ON_WINDING_BASE,
    LOSS_AND_MAGNITUDE
};

static const double watts_per_mw = 1e6;

/* A code of 0, which some programs write, stands for the default. */
static int read_units(struct raw_reader *reader, int field, const char *name)
{
    int code = raw_code(reader, field, name, 1, 0, 3);
    return code != 0 ? code : 1;
}

static double read_reactance(struct raw_reader *reader, int pair, int units)
{
    int first = 1 + FIELDS_PER_IMPEDANCE * pair;
    double reactance = raw_real(reader, first + 1, "X", NAN);
    if (units == ON_SYSTEM_BASE) {
        return reactance;
    }
    double base_mva = raw_real(reader, first + 2, "SBASE", reader->savecase->base_mva);
    if (base_mva == 0) {
        raw_warn(reader, "SBASE", "a winding's base of 0 MVA is taken as the system's");
        base_mva = reader->savecase->base_mva;
    }
    if (base_mva < 0) {
        raw_fault(reader, "SBASE", "the winding's base must be above 0 MVA");
        return reactance;
    }
    if (units == LOSS_AND_MAGNITUDE) {
        double resistance = raw_real(reader, first, "R", 0) / watts_per_mw / base_mva;
        if (fabs(resistance) > fabs(reactance)) {
            raw_fault(reader, "R", "the load loss is more than the impedance allows");
            return reactance;
        }
        reactance = copysign(sqrt(reactance * reactance - resistance * resistance), reactance);
    }
    return reactance * reader->savecase->base_mva / base_mva;
}

static void read_ratio(struct raw_reader *reader, int voltage_units, int impedance_units,
                       struct raw_winding *winding)
{
    double bus_kv = winding->bus != NONE ? reader->savecase->buses[winding->bus].base_kv : 1;
    double nominal_kv = raw_real(reader, 2, "NOMV", 0);
    bus_kv = bus_kv > 0 ? bus_kv : nominal_kv;
    double nominal = nominal_kv > 0 ? nominal_kv / bus_kv : 1;
    double unit = voltage_units == KILOVOLTS ? bus_kv : 1;
    double voltage = raw_real(reader, 1, "WINDV", unit);
    if (unit <= 0) {
        raw_fault(reader, "WINDV", "the voltage is in kV, but its bus has no base voltage");
        return;
    }
    if (voltage == 0) {
        raw_warn(reader, "WINDV", "a winding's voltage of 0 is taken as 1 per unit");
        voltage = unit;
    }
    winding->ratio = voltage / unit * (voltage_units == PER_UNIT_OF_NOMINAL ? nominal : 1);
    winding->reactance *= impedance_units != ON_SYSTEM_BASE ? nominal * nominal : 1;
}

/* What the second of two windings does not have. */
static void read_settings(struct raw_reader *reader, struct raw_winding *winding)
{
    const struct raw_record *record = &reader->record;
    winding->shift_degrees = raw_real(reader, 3, "ANG", 0);
    raw_ratings(reader, FIELD_RATING, winding);
    if (reader->first_edition) {
        return;
    }
    int further = reader->layout >= RAW_34 ? FURTHER_RATINGS : 0;
    double control = fabs(raw_number(record, FIELD_CONTROL + further, 0));
    winding->by_angle = control == CONTROLS_MW || control == CONTROLS_MW_ASYMMETRIC;
    bool has_node =
        further > 0 && !raw_has_point(record, FIELD_NODE_OR_LIMIT + further) &&
        (raw_has_point(record, FIELD_LIMIT_OR_STEPS + further) || reader->layout >= RAW_35);
    double table = raw_number(record, FIELD_TABLE + further + has_node, 0);
    if (table >= 0 && table <= LAST_TABLE && table == floor(table)) {
        winding->table = (int)table;
    } else {
        raw_warn(reader, "TAB",
                 "this is no correction table's number, so the reactance is not scaled");
    }
}

static void read_status(struct raw_reader *reader, struct raw_branch *branch)
{
    static const int status_when_out[MOST_WINDINGS] = {4, 2, 3};
    int status = branch->winding_count == MOST_WINDINGS
                     ? raw_code(reader, FIELD_STATUS, "STAT", 1, 0, 4)
                     : raw_in_service(reader, FIELD_STATUS, "STAT");
    reader->dispensable = status == 0;
    for (int at = 0; at < MOST_WINDINGS; at++) {
        branch->windings[at].in_service = status != 0 && status != status_when_out[at];
    }
}

void raw_read_transformer(struct raw_reader *reader)
{
    static const char *const bus_fields[MOST_WINDINGS] = {"I", "J", "K"};
    bool three = raw_number(&reader->record, FIELD_THIRD_BUS, 0) != 0;
    int line = reader->record.line;
    struct raw_branch branch = {.winding_count = three ? MOST_WINDINGS : 2};
    read_status(reader, &branch);
    for (int at = 0; at < branch.winding_count; at++) {
        branch.windings[at].bus = raw_bus(reader, at + 1, bus_fields[at]);
    }
    raw_circuit(reader, FIELD_CIRCUIT, branch.circuit);
    int voltage_units = read_units(reader, FIELD_VOLTAGE_UNITS, "CW");
    int impedance_units = read_units(reader, FIELD_IMPEDANCE_UNITS, "CZ");
    branch.corrects_pairs = raw_number(&reader->record, FIELD_CORRECTION_CODE, 0) == 1;
    if (!raw_continue_record(reader, "a transformer")) {
        return;
    }
    for (int pair = 0; pair < (three ? MOST_WINDINGS : 1); pair++) {
        branch.windings[pair].reactance = read_reactance(reader, pair, impedance_units);
    }
    for (int at = 0; at < branch.winding_count; at++) {
        if (!raw_continue_record(reader, "a transformer")) {
            return;
        }
        read_ratio(reader, voltage_units, impedance_units, &branch.windings[at]);
        if (three || at == 0) {
            read_settings(reader, &branch.windings[at]);
        }
    }
    reader->record.line = line;
    raw_add_branch(reader, branch);
}
