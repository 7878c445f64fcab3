/* pockets.csv, pocket_load.csv and nomograms.csv. */
#include <math.h>
#include <string.h>

#include "core/week/build/builder.h"

static bool source_excused(const struct week_builder *builder, const char *name)
{
    return builder->damaged[TABLE_RESOURCES] || builder->damaged[TABLE_OFFERS] ||
           builder_may_have_refused(builder, TABLE_PLANTS, name) ||
           builder_may_have_refused(builder, TABLE_POINTS, name);
}

/* The row's sources, each once. A point at which nothing is offered this week is passed over. */
static int *read_sources(const struct entry *entry, int *count)
{
    const struct week *week = entry->builder->week;
    char *words = text_copy(entry_text(entry, "sources"));
    struct names seen = {0};
    int *sources = NULL;
    char *rest = NULL;
    for (char *name = strtok_r(words, " ", &rest); name != NULL;
         name = strtok_r(NULL, " ", &rest)) {
        if (!names_add(&seen, name, 0)) {
            continue;
        }
        int source = names_find(&week->source_names, name);
        if (source != NONE) {
            *APPEND(int, sources, *count) = source;
        } else if (names_find(&week->point_names, name) == NONE &&
                   !source_excused(entry->builder, name)) {
            entry_error(entry, "sources",
                        "%s is not the source of any resource, offer, plant or point", name);
        }
    }
    names_free(&seen);
    free(words);
    return sources;
}

static void read_pocket(struct pocket *pocket, const struct entry *entry, const double *largest_mw)
{
    struct week_builder *builder = entry->builder;
    int errors = findings_errors(builder->findings);
    pocket->name = entry_text(entry, "pocket");
    pocket->row = entry->row;
    pocket->sources = read_sources(entry, &pocket->source_count);
    pocket->import_mw = entry_limit(entry, "import_mw");
    pocket->min_capacity = entry_flag(entry, "min_capacity");
    for (int at = 0; at < pocket->source_count; at++) {
        pocket->unit_mw = fmax(pocket->unit_mw, largest_mw[pocket->sources[at]]);
    }
    bool sources_known =
        findings_errors(builder->findings) == errors && !builder->damaged[TABLE_RESOURCES];
    if (pocket->min_capacity && isinf(pocket->import_mw)) {
        entry_warning(entry, "import_mw", "%s has no import limit, so min_capacity has no effect",
                      pocket->name);
        pocket->min_capacity = false;
    } else if (pocket->min_capacity && pocket->unit_mw == 0 && sources_known) {
        entry_error(entry, "sources", "%s has min_capacity, but no owned resource is inside it",
                    pocket->name);
    }
    if (names_find(&builder->week->flowgate_names, pocket->name) != NONE) {
        entry_error(entry, "pocket", "%s is a flowgate's name too", pocket->name);
    }
}

static void read_pockets(struct week_builder *builder)
{
    struct week *week = builder->week;
    double *largest_mw = NEW(double, week->source_count);
    for (int index = 0; index < week->owned_count; index++) {
        const struct resource *resource = &week->resources[index];
        largest_mw[resource->source] = fmax(largest_mw[resource->source], resource->pmax);
    }
    for (struct entry entry = entries(builder, TABLE_POCKETS); entry_next(&entry);) {
        if (entry_define(&entry, "pocket", &week->pocket_names, week->pocket_count)) {
            read_pocket(APPEND(struct pocket, week->pockets, week->pocket_count), &entry,
                        largest_mw);
        }
    }
    free(largest_mw);
}

static void read_pocket_load(struct week_builder *builder)
{
    struct week *week = builder->week;
    bool *seen = NEW(bool, WEEK_HOURS * week->pocket_count);
    for (struct entry entry = entries(builder, TABLE_POCKET_LOAD); entry_next(&entry);) {
        int index = entry_refer(&entry, "pocket", &week->pocket_names, TABLE_POCKETS);
        if (index == NONE) {
            continue;
        }
        struct pocket *pocket = &week->pockets[index];
        int hour = entry_hour(&entry, pocket->name, &seen[index * WEEK_HOURS]);
        if (hour != NONE) {
            pocket->load_mw.at[hour] = entry_number(&entry, "load_mw");
        }
    }
    for (int index = 0; index < week->pocket_count; index++) {
        builder_require_hours(builder, TABLE_POCKET_LOAD, week->pockets[index].name,
                              &seen[index * WEEK_HOURS]);
    }
    free(seen);
}

static void read_nomograms(struct week_builder *builder)
{
    struct week *week = builder->week;
    struct names seen = {0};
    for (struct entry entry = entries(builder, TABLE_NOMOGRAMS); entry_next(&entry);) {
        int pocket = entry_refer(&entry, "pocket", &week->pocket_names, TABLE_POCKETS);
        if (pocket == NONE) {
            continue;
        }
        struct nomogram *nomogram = APPEND(struct nomogram, week->nomograms, week->nomogram_count);
        nomogram->name =
            text_format("%s/%s", week->pockets[pocket].name, entry_text(&entry, "rule"));
        nomogram->row = entry.row;
        nomogram->pocket = pocket;
        nomogram->load_mw = entry_number(&entry, "load_mw");
        nomogram->units = entry_number(&entry, "units");
        nomogram->sources = read_sources(&entry, &nomogram->source_count);
        if (!names_add(&seen, nomogram->name, entry.row)) {
            entry_error(&entry, "rule", "%s is a duplicate: an earlier row has that name",
                        nomogram->name);
        }
    }
    names_free(&seen);
}

void build_pockets(struct week_builder *builder)
{
    read_pockets(builder);
    read_pocket_load(builder);
    read_nomograms(builder);
}
