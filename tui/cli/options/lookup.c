#include "tui/cli/options/lookup.h"

#include "core/base/spelling.h"
#include "tui/cli/output/print.h"

static enum status verdict(int index, const char *kind, const struct nearest *nearest,
                           struct error *error)
{
    return index != NONE ? STATUS_OK
                         : FAIL(error, STATUS_REFUSED, "there is no %s %s%s", kind, nearest->typed,
                                spelling_hint(nearest).text);
}

static enum status lookup_from(const struct week *week, int first, const char *kind,
                               const char *name, int *resource, struct error *error)
{
    int index = names_find(&week->resource_names, name);
    *resource = index >= first ? index : NONE;
    struct nearest nearest = {.typed = name};
    for (int i = first; *resource == NONE && i < week->resource_count; i++) {
        nearest_offer(&nearest, week->resources[i].name);
    }
    return verdict(*resource, kind, &nearest, error);
}

enum status lookup_resource(const struct week *week, const char *name, int *resource,
                            struct error *error)
{
    return lookup_from(week, 0, "resource or offer", name, resource, error);
}

enum status lookup_offer(const struct week *week, const char *name, int *offer, struct error *error)
{
    return lookup_from(week, week->owned_count, "offer", name, offer, error);
}

enum status lookup_participant(const struct week *week, const char *name, int *participant,
                               struct error *error)
{
    *participant = names_find(&week->participant_names, name);
    struct nearest nearest = {.typed = name};
    for (int i = 0; *participant == NONE && i < week->participant_count; i++) {
        nearest_offer(&nearest, week->participants[i].name);
    }
    return verdict(*participant, "participant", &nearest, error);
}

enum status lookup_flowgate(const struct week *week, const char *name, int *flowgate,
                            struct error *error)
{
    *flowgate = names_find(&week->flowgate_names, name);
    struct nearest nearest = {.typed = name};
    for (int i = 0; *flowgate == NONE && i < week->flowgate_count; i++) {
        nearest_offer(&nearest, week->flowgates[i].name);
    }
    return verdict(*flowgate, "flowgate", &nearest, error);
}

void lookup_warn_if_stale(const struct opened_week *week)
{
    if (week->state.stale) {
        print_note("warning: the inputs of %s have changed since these runs were made",
                   week->state.name);
    }
}
