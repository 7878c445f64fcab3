/* A resale, a transfer or a firm redirect takes its MW out of the reservation that it comes from,
 * which OASIS goes on showing in full. A relinquish or a recall only gives MW back. */
#include <math.h>
#include <string.h>

#include "core/week/build/builder.h"
#include "core/week/reserved.h"

enum {
    MOST_SEGMENTS = 2 * WEEK_HOURS /* of one parent, in the week */
};

/* The segments that count in this week, linked by their reservation's number. */
struct parent_index {
    struct names first;
    int *next;                /* [reservation] */
    struct series **ceded_mw; /* [reservation]: what others have taken of it, or NULL */
};

static const char *cell_of(const struct week *week, const struct reservation *reservation,
                           const char *column)
{
    return sheet_text(&week->submission->sheets[TABLE_RESERVATIONS], reservation->row, column);
}

static bool gives_back(const struct week *week, const struct reservation *reservation)
{
    const char *type = cell_of(week, reservation, "request_type");
    return text_equal(type, "RELINQUISH") || text_equal(type, "RECALL");
}

static bool takes_over(const struct week *week, const struct reservation *reservation)
{
    const char *type = cell_of(week, reservation, "request_type");
    return text_equal(type, "RESALE") || text_equal(type, "REDIRECT") ||
           text_equal(type, "FULL_TRANSFER") || text_equal(type, "PART_TRANSFER") ||
           (type[0] == '\0' && cell_of(week, reservation, "reassigned_ref")[0] != '\0');
}

static struct parent_index index_parents(const struct week *week)
{
    struct parent_index index = {.next = NEW(int, week->reservation_count),
                                 .ceded_mw = NEW(struct series *, week->reservation_count)};
    for (int at = 0; at < week->reservation_count; at++) {
        const struct reservation *segment = &week->reservations[at];
        index.next[at] = NONE;
        if (segment->confirmed && segment->first_hour < segment->end_hour &&
            !names_add(&index.first, segment->assignment_ref, at)) {
            int first = names_find(&index.first, segment->assignment_ref);
            index.next[at] = index.next[first];
            index.next[first] = at;
        }
    }
    return index;
}

/* Takes what it can of `wanted` from one segment. */
static void cede(const struct reservation *parent, struct series **ceded_mw, struct series *wanted)
{
    if (*ceded_mw == NULL) {
        *ceded_mw = NEW(struct series, 1);
    }
    for (int hour = parent->first_hour; hour < parent->end_hour; hour++) {
        double mw = fmin(wanted->at[hour], parent->capacity_granted - (*ceded_mw)->at[hour]);
        (*ceded_mw)->at[hour] += mw;
        wanted->at[hour] -= mw;
    }
}

static void take_from_parents(struct week_builder *builder, const struct parent_index *index,
                              const struct reservation *child, const struct series *returned_mw)
{
    const struct week *week = builder->week;
    struct entry entry = entry_at(builder, TABLE_RESERVATIONS, child->row);
    struct series wanted = {0};
    for (int hour = child->first_hour; hour < child->end_hour; hour++) {
        wanted.at[hour] = child->capacity_granted - (returned_mw ? returned_mw->at[hour] : 0);
    }
    /* A redirect that was resold may name both; it comes from the one that it is related to. */
    bool related = entry_has(&entry, "related_ref") &&
                   (!entry_has(&entry, "reassigned_ref") ||
                    text_equal(entry_text(&entry, "request_type"), "REDIRECT"));
    const char *column = related ? "related_ref" : "reassigned_ref";
    char *refs = text_copy(entry_text(&entry, column));
    char *rest = NULL;
    int looks = 0;
    for (const char *ref = strtok_r(refs, " ", &rest); ref != NULL;
         ref = strtok_r(NULL, " ", &rest)) {
        int at = text_equal(ref, child->assignment_ref) ? NONE : names_find(&index->first, ref);
        for (; at != NONE && looks++ < MOST_SEGMENTS; at = index->next[at]) {
            cede(&week->reservations[at], &index->ceded_mw[at], &wanted);
        }
    }
    free(refs);
    double left_mw = 0;
    for (int hour = child->first_hour; hour < child->end_hour; hour++) {
        left_mw = fmax(left_mw, wanted.at[hour]);
    }
    if (child->confirmed && !entry_has(&entry, column)) {
        entry_warning(&entry, column,
                      "reservation %s does not name the one that it comes from, so its MW may "
                      "count twice",
                      child->assignment_ref);
    } else if (looks > 0 && left_mw > SAME_MW) {
        entry_warning(&entry, column, "reservation %s takes %.10g MW more than %s has left",
                      child->assignment_ref, left_mw, entry_text(&entry, column));
    }
}

/* Turns a segment into a profile of what it has left, with a segment for each level. */
static void keep_rest(struct week *week, int index, const struct series *ceded_mw)
{
    const struct reservation whole = week->reservations[index];
    for (int first = whole.first_hour, end = first; first < whole.end_hour; first = end) {
        while (end < whole.end_hour && ceded_mw->at[end] == ceded_mw->at[first]) {
            end++;
        }
        struct reservation part = whole;
        part.first_hour = first;
        part.end_hour = end;
        part.capacity_granted = fmax(0, whole.capacity_granted - ceded_mw->at[first]);
        if (end < whole.end_hour) {
            part.stop_time = week->calendar.start + (int64_t)end * SECONDS_PER_HOUR;
        }
        if (first == whole.first_hour) {
            week->reservations[index] = part;
        } else {
            part.start_time = week->calendar.start + (int64_t)first * SECONDS_PER_HOUR;
            *APPEND(struct reservation, week->reservations, week->reservation_count) = part;
        }
    }
}

/* OASIS's own order, so that what each takes does not depend on the order of the rows. */
static int compare_segments(const void *left_segment, const void *right_segment)
{
    const struct reservation *left = left_segment;
    const struct reservation *right = right_segment;
    int order = strverscmp(left->assignment_ref, right->assignment_ref);
    if (order == 0 && left->start_time != right->start_time) {
        return left->start_time < right->start_time ? -1 : 1;
    }
    return order != 0 ? order
                      : (left->stop_time > right->stop_time) - (left->stop_time < right->stop_time);
}

void build_resales(struct week_builder *builder)
{
    struct week *week = builder->week;
    int count = week->reservation_count;
    if (count > 1) {
        qsort(week->reservations, (size_t)count, sizeof *week->reservations, compare_segments);
    }
    for (int at = 0; at < count; at++) {
        week->reservations[at].confirmed &= !gives_back(week, &week->reservations[at]);
    }
    struct parent_index index = index_parents(week);
    for (int at = 0; at < count; at++) {
        const struct reservation *child = &week->reservations[at];
        if (text_equal(child->status, "CONFIRMED") && gives_back(week, child)) {
            take_from_parents(builder, &index, child, NULL);
        }
    }
    /* What a redirect has given back is with its own parent again. */
    struct series **returned_mw = NEW(struct series *, count);
    for (int at = 0; at < count; at++) {
        const struct series *ceded_mw = index.ceded_mw[at];
        returned_mw[at] = ceded_mw != NULL ? COPY(struct series, ceded_mw, 1) : NULL;
    }
    for (int at = 0; at < count; at++) {
        const struct reservation *child = &week->reservations[at];
        if (child->confirmed && child->first_hour < child->end_hour && takes_over(week, child)) {
            take_from_parents(builder, &index, child, returned_mw[at]);
        }
        free(returned_mw[at]);
    }
    free(returned_mw);
    for (int at = 0; at < count; at++) {
        if (index.ceded_mw[at] != NULL) {
            keep_rest(week, at, index.ceded_mw[at]);
            free(index.ceded_mw[at]);
        }
    }
    free(index.ceded_mw);
    free(index.next);
    names_free(&index.first);
}
