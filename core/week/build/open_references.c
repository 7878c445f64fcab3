/* Some cells may name what the week does not list, such as a point of receipt without a Tie Cap.
 * One that misses a listed name only by letter case or spacing would slip past its check unseen. */
#include <ctype.h>

#include "core/base/utf8.h"
#include "core/week/build/builder.h"

struct open_reference {
    enum table_id table;
    const char *column;
    enum table_id target; /* its first column has the names */
};

static const struct open_reference open_references[] = {
    {TABLE_RESOURCES, "source", TABLE_PLANTS},
    {TABLE_OFFERS, "source", TABLE_PLANTS},
    {TABLE_OFFERS, "por", TABLE_TIES},
    {TABLE_OFFERS, "pod", TABLE_TIES},
    {TABLE_RESERVATIONS, "source", TABLE_PLANTS},
    {TABLE_RESERVATIONS, "point_of_receipt", TABLE_TIES},
    {TABLE_RESERVATIONS, "point_of_delivery", TABLE_TIES},
    {TABLE_RESERVATIONS, "customer_code", TABLE_PARTICIPANTS},
};

/* In capitals, and without spaces and underscores except where they part two numbers. */
static char *folded_name(const char *name)
{
    struct buffer folded = {0};
    bool after_digit = false;
    bool gap = false;
    while (*name != '\0') {
        size_t space = *name == '_' ? 1 : utf8_space(name);
        if (space == 0) {
            bool digit = isdigit((unsigned char)*name) != 0;
            char capital = (char)toupper((unsigned char)*name);
            buffer_add(&folded, " ", gap && digit && after_digit ? 1 : 0);
            buffer_add(&folded, &capital, 1);
            after_digit = digit;
        }
        gap = space > 0;
        name += gap ? space : 1;
    }
    return buffer_take(&folded);
}

static void check_reference(struct week_builder *builder, const struct open_reference *reference)
{
    const struct sheet *target = &builder->week->submission->sheets[reference->target];
    const char *name_column = target->spec->columns[0].name;
    struct names exact = {0};
    struct names folded = {0};
    for (struct entry entry = entries(builder, reference->target); entry_next(&entry);) {
        char *key = folded_name(entry_text(&entry, name_column));
        names_add(&exact, entry_text(&entry, name_column), entry.row);
        names_add(&folded, key, entry.row);
        free(key);
    }
    for (struct entry entry = entries(builder, reference->table); entry_next(&entry);) {
        const char *name = entry_text(&entry, reference->column);
        char *key = folded_name(name);
        int row = names_find(&folded, key);
        if (row != NONE && name[0] != '\0' && names_find(&exact, name) == NONE) {
            entry_error(&entry, reference->column,
                        "%s differs from %s in %s only by letter case or spacing; spell them alike",
                        name, sheet_text(target, row, name_column), target->file);
            builder->damaged[reference->table] = true;
        }
        free(key);
    }
    names_free(&exact);
    names_free(&folded);
}

/* The home control area stands for every blank point of receipt or delivery. */
static void check_control_area(struct week_builder *builder)
{
    const struct week *week = builder->week;
    char *home = folded_name(week->control_area);
    const struct tie *near = NULL;
    for (int at = 0; week->rules >= 2 && at < week->tie_count; at++) {
        char *key = folded_name(week->ties[at].control_area);
        near = text_equal(key, home) ? &week->ties[at] : near;
        free(key);
    }
    if (near != NULL && names_find(&week->tie_names, week->control_area) == NONE) {
        struct entry entry = entry_at(builder, TABLE_TIES, near->row);
        entry_error(&entry, "control_area",
                    "%s differs from the week's control_area, %s, only by letter case or spacing; "
                    "spell them alike",
                    near->control_area, week->control_area);
    }
    free(home);
}

/* An offer from a source without a Pmax escapes the Pmax check. */
static void check_offered_plants(struct week_builder *builder)
{
    const struct week *week = builder->week;
    const struct sheet *sheets = week->submission->sheets;
    if (builder->damaged[TABLE_PLANTS] || builder->damaged[TABLE_OFFERS] ||
        week->owned_count == week->resource_count) {
        return;
    }
    if (sheets[TABLE_PLANTS].row_count == 0) {
        findings_add(builder->findings, SEVERITY_WARNING,
                     (struct place){.file = sheets[TABLE_OFFERS].file, .column = "source"},
                     "no plants.csv lists the offers' sources, so none is checked against a Pmax");
        return;
    }
    for (int at = week->owned_count; at < week->resource_count; at++) {
        const struct resource *offer = &week->resources[at];
        if (week->sources[offer->source].plant_row == NONE) {
            struct entry entry = entry_of_resource(builder, offer);
            entry_warning(&entry, "source",
                          "plants.csv does not list %s, so %s is not checked against a Pmax",
                          week->sources[offer->source].name, offer->name);
        }
    }
}

/* An import, by its two points, from a control area that the list of Tie Caps lacks. */
static void check_offered_ties(struct week_builder *builder)
{
    const struct week *week = builder->week;
    if (builder->damaged[TABLE_TIES] || builder->damaged[TABLE_OFFERS] || week->tie_count == 0) {
        return;
    }
    for (struct entry entry = entries(builder, TABLE_OFFERS); entry_next(&entry);) {
        const char *from = entry_text(&entry, "por");
        const char *to = entry_has(&entry, "pod") ? entry_text(&entry, "pod") : week->control_area;
        if (from[0] != '\0' && to[0] != '\0' && !text_equal(from, to) &&
            !text_equal(from, week->control_area) && names_find(&week->tie_names, from) == NONE) {
            entry_warning(&entry, "por",
                          "ties.csv does not list %s, so %s is not checked against its Tie Cap",
                          from, entry_text(&entry, "offer"));
        }
    }
}

void build_check_open_references(struct week_builder *builder)
{
    for (int at = 0; at < COUNT_OF(open_references); at++) {
        check_reference(builder, &open_references[at]);
    }
    check_control_area(builder);
    check_offered_plants(builder);
    check_offered_ties(builder);
}
