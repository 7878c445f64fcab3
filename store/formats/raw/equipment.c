#include "store/formats/raw/equipment.h"

#include <math.h>

#include "core/base/limits.h"

enum {
    ISOLATED_BUS = 4,
    STUCK_CLOSED = 2,
};

/* Fields that are in the same place in every version that has them. */
enum {
    BUS_23_LOAD = 3,
    INJECTION_ID = 2,
    LOAD_STATUS = 3,
    LOAD_MW = 6,
    LOAD_CURRENT_MW = 8,
    LOAD_ADMITTANCE_MW = 10,
    LOAD_GENERATION_MW = 15,
    LOAD_GENERATION_STATUS = 17,
    GENERATOR_MW = 3,
    RATING_SET_RATING = 3,
    BRANCH_CIRCUIT = 3,
    BRANCH_REACTANCE = 5,
    BRANCH_RATIO = 10,
    BRANCH_ANGLE = 11,
    BRANCH_36_BYPASS = 25,
    SWITCH_REACTANCE = 4,
    SWITCH_RATING = 5,
    SWITCH_STATUS = 17,
    SWITCH_36_STATUS = 6,
};

static const struct field_places {
    int bus_name;
    int bus_type;
    int bus_area;
    int bus_kv;
    int generator_status;
    int branch_rating;
    int branch_status;
} places[] = {
    [RAW_23] = {10, 2, 7, 11, 15, 7, 16}, [RAW_24] = {2, 4, 7, 3, 15, 7, 16},
    [RAW_28] = {2, 4, 7, 3, 15, 7, 14},   [RAW_31] = {2, 4, 5, 3, 15, 7, 14},
    [RAW_34] = {2, 4, 5, 3, 15, 8, 24},   [RAW_35] = {2, 4, 5, 3, 16, 8, 24},
    [RAW_36] = {2, 4, 5, 3, 16, 8, 24},
};

static const double default_switch_reactance = 1e-4;

static bool same_bus(const struct bus *left, const struct bus *right)
{
    return left->area == right->area && left->isolated == right->isolated &&
           left->base_kv == right->base_kv && left->load_mw == right->load_mw &&
           text_equal(left->name, right->name);
}

void raw_read_bus(struct raw_reader *reader)
{
    const struct field_places *place = &places[reader->layout];
    struct savecase *savecase = reader->savecase;
    struct bus bus = {.number = raw_code(reader, 1, "I", 0, 1, LAST_BUS_NUMBER)};
    if (bus.number == 0 || !raw_has_room(reader, savecase->bus_count, LIMIT_BUSES, "buses")) {
        return;
    }
    raw_name(reader, place->bus_name, bus.name);
    int type = raw_code(reader, place->bus_type, "IDE", 1, -ISOLATED_BUS, ISOLATED_BUS);
    bus.isolated = type == ISOLATED_BUS;
    bus.area = raw_code(reader, place->bus_area, "AREA", 1, 0, LAST_AREA_NUMBER);
    bus.base_kv = raw_real(reader, place->bus_kv, "BASKV", 0);
    if (reader->layout == RAW_23 && !bus.isolated) {
        bus.load_mw = raw_real(reader, BUS_23_LOAD, "PL", 0);
    }
    if (savecase_add_bus(savecase, bus) == NONE) {
        reader->dispensable =
            same_bus(&bus, &savecase->buses[savecase_find_bus(savecase, bus.number)]);
        raw_fault(reader, "I", "bus %d is there twice", bus.number);
    }
}

static void add_injection(struct raw_reader *reader, bool generator, bool in_service, double mw)
{
    struct raw_draft *draft = &reader->draft;
    reader->dispensable |= mw == 0;
    int bus = raw_bus(reader, 1, "I");
    if (reader->spoilt || !in_service || mw == 0 || reader->savecase->buses[bus].isolated ||
        !raw_has_room(reader, draft->injection_count, LIMIT_NODES, "loads and generators")) {
        return;
    }
    struct raw_injection injection = {
        .named_bus = bus, .bus = bus, .generator = generator, .mw = mw};
    struct raw_field id = raw_field(&reader->record, INJECTION_ID);
    savecase_circuit(id.text, (size_t)id.length, injection.id);
    *APPEND(struct raw_injection, draft->injections, draft->injection_count) = injection;
}

void raw_read_load(struct raw_reader *reader)
{
    bool in_service = raw_in_service(reader, LOAD_STATUS, "STATUS");
    double mw = raw_real(reader, LOAD_MW, "PL", 0);
    /* The parts that vary with the voltage, which a DC flow holds at 1 per unit. */
    mw += raw_real(reader, LOAD_CURRENT_MW, "IP", 0);
    mw += raw_real(reader, LOAD_ADMITTANCE_MW, "YP", 0);
    if (!reader->first_edition && reader->layout >= RAW_34 &&
        raw_number(&reader->record, LOAD_GENERATION_STATUS, 0) > 0) {
        mw -= raw_real(reader, LOAD_GENERATION_MW, "DGENP", 0);
    }
    add_injection(reader, false, in_service, mw);
}

void raw_read_generator(struct raw_reader *reader)
{
    bool in_service = raw_in_service(reader, places[reader->layout].generator_status, "STAT");
    add_injection(reader, true, in_service, raw_real(reader, GENERATOR_MW, "PG", 0));
}

void raw_read_rating_set(struct raw_reader *reader)
{
    struct raw_draft *draft = &reader->draft;
    char name[SAVECASE_NAME_SIZE];
    raw_name(reader, 1, name);
    struct raw_winding rated;
    raw_ratings(reader, RATING_SET_RATING, &rated);
    if (raw_has_room(reader, draft->rating_set_count, LIMIT_BRANCHES, "rating sets") &&
        names_add(&draft->rating_set_names, name, draft->rating_set_count)) {
        *APPEND(struct raw_rating_set, draft->rating_sets, draft->rating_set_count) =
            (struct raw_rating_set){rated.normal_mw, rated.emergency_mw};
    }
}

static struct raw_branch read_ends(struct raw_reader *reader, bool in_service)
{
    struct raw_branch branch = {.winding_count = 2};
    for (int end = 0; end < branch.winding_count; end++) {
        branch.windings[end] =
            (struct raw_winding){.bus = raw_bus(reader, end + 1, end == 0 ? "I" : "J"),
                                 .in_service = in_service,
                                 .ratio = 1};
    }
    raw_circuit(reader, BRANCH_CIRCUIT, branch.circuit);
    return branch;
}

/* Not every file of version 36 has the field. One that does has the line's length two further on.
 */
static bool is_bypassed(const struct raw_reader *reader)
{
    const struct raw_record *record = &reader->record;
    return reader->layout >= RAW_36 && raw_number(record, BRANCH_36_BYPASS, 0) == 1 &&
           !raw_has_point(record, BRANCH_36_BYPASS + 1) &&
           raw_has_point(record, BRANCH_36_BYPASS + 2);
}

void raw_read_branch(struct raw_reader *reader)
{
    const struct field_places *place = &places[reader->layout];
    struct raw_branch branch =
        read_ends(reader, raw_in_service(reader, place->branch_status, "ST"));
    struct raw_winding *first = &branch.windings[0];
    first->reactance = raw_real(reader, BRANCH_REACTANCE, "X", NAN);
    raw_ratings(reader, place->branch_rating, first);
    if (reader->layout < RAW_28) {
        double ratio = raw_real(reader, BRANCH_RATIO, "RATIO", 0);
        first->ratio = ratio != 0 ? ratio : 1;
        first->shift_degrees = raw_real(reader, BRANCH_ANGLE, "ANGLE", 0);
    }
    if (first->in_service && is_bypassed(reader)) {
        raw_warn(reader, "BP", "the branch's bypass is not modelled, so it keeps its reactance");
    }
    raw_add_branch(reader, branch);
}

void raw_read_switch(struct raw_reader *reader)
{
    bool has_set = reader->layout >= RAW_36 && (raw_field(&reader->record, SWITCH_RATING).quoted ||
                                                reader->record.count < SWITCH_STATUS);
    int status =
        raw_code(reader, has_set ? SWITCH_36_STATUS : SWITCH_STATUS, "ST", 1, 0, STUCK_CLOSED);
    reader->dispensable = status == 0;
    struct raw_branch branch = read_ends(reader, status != 0);
    struct raw_winding *first = &branch.windings[0];
    first->reactance = raw_real(reader, SWITCH_REACTANCE, "X", default_switch_reactance);
    char name[SAVECASE_NAME_SIZE];
    raw_name(reader, SWITCH_RATING, name);
    int set = names_find(&reader->draft.rating_set_names, name);
    if (!has_set) {
        raw_ratings(reader, SWITCH_RATING, first);
    } else if (set != NONE) {
        first->normal_mw = reader->draft.rating_sets[set].normal_mw;
        first->emergency_mw = reader->draft.rating_sets[set].emergency_mw;
    }
    raw_add_branch(reader, branch);
}
