#include "core/oasis/resubmission.h"

#include "core/base/names.h"
#include "core/oasis/own_rows.h"
#include "core/oasis/rows.h"

struct merge {
    const struct submission *stored;
    const struct submission *delivered;
    const char *participant;
    struct findings *findings;
    struct names had;    /* its resources and offers before */
    struct names has;    /* and afterwards */
    struct names others; /* everyone else's */
};

static bool names_participant(const struct sheet *sheet)
{
    return table_column(sheet->spec, "participant") != NONE;
}

static bool is_theirs(const struct merge *merge, const struct sheet *sheet, int row)
{
    if (names_participant(sheet)) {
        return text_equal(sheet_text(sheet, row, "participant"), merge->participant);
    }
    return names_find(&merge->had, sheet_text(sheet, row, "resource")) != NONE;
}

static void gather_names(struct merge *merge, enum table_id table, const char *column)
{
    const struct sheet *stored = &merge->stored->sheets[table];
    for (int row = 0; row < stored->row_count; row++) {
        names_add(is_theirs(merge, stored, row) ? &merge->had : &merge->others,
                  sheet_text(stored, row, column), row);
    }
    const struct sheet *delivered = &merge->delivered->sheets[table];
    const struct sheet *in_force = delivered->present ? delivered : stored;
    for (int row = 0; row < in_force->row_count; row++) {
        if (is_theirs(merge, in_force, row)) {
            names_add(&merge->has, sheet_text(in_force, row, column), row);
        }
    }
}

/* The messages do not say whose a name is, since they go back to the participant. */
static void check_row(const struct merge *merge, enum table_id table, int row)
{
    const struct sheet *sheet = &merge->delivered->sheets[table];
    if (sheet->rows[row].damaged) {
        return;
    }
    if (names_participant(sheet) && !is_theirs(merge, sheet, row)) {
        findings_add(merge->findings, SEVERITY_ERROR, sheet_place(sheet, row, "participant"),
                     "this row is %s's, and %s may resubmit only its own",
                     sheet_text(sheet, row, "participant"), merge->participant);
        return;
    }
    if (table == TABLE_PARTICIPANTS || table == TABLE_LOAD) {
        return;
    }
    const char *column = table == TABLE_OFFERS ? "offer" : "resource";
    const char *name = sheet_text(sheet, row, column);
    if (names_find(&merge->others, name) != NONE) {
        findings_add(merge->findings, SEVERITY_ERROR, sheet_place(sheet, row, column),
                     "%s is the name of another participant's resource or offer", name);
    } else if (names_find(&merge->has, name) == NONE) {
        findings_add(merge->findings, SEVERITY_ERROR, sheet_place(sheet, row, column),
                     "%s has no resource or offer named %s", merge->participant, name);
    }
}

static bool same_order(const struct sheet *left, int left_row, const struct sheet *right,
                       int right_row)
{
    static const char *const columns[] = {"resource", "kind",   "from_hour",
                                          "to_hour",  "min_mw", "max_mw"};
    for (int at = 0; at < COUNT_OF(columns); at++) {
        if (!text_equal(sheet_text(left, left_row, columns[at]),
                        sheet_text(right, right_row, columns[at]))) {
            return false;
        }
    }
    return true;
}

static int find_order(const struct sheet *among, const struct sheet *sheet, int row)
{
    for (int at = 0; at < among->row_count; at++) {
        if (same_order(among, at, sheet, row)) {
            return at;
        }
    }
    return NONE;
}

static bool is_kind(const struct sheet *sheet, int row, const char *kind)
{
    return sheet->spec == &week_tables[TABLE_SCHEDULES] &&
           text_equal(sheet_text(sheet, row, "kind"), kind);
}

/* An order keeps what the ICT said of it, and a new one comes without. */
static void keep_recommendation(const struct merge *merge, struct sheet *merged, int row)
{
    static const char *const columns[] = {"ict_recommendation", "ict_note"};
    const struct sheet *stored = &merge->stored->sheets[TABLE_SCHEDULES];
    bool order = is_kind(merged, row, "TMR") || is_kind(merged, row, "GMR");
    int earlier = order ? find_order(stored, merged, row) : NONE;
    for (int at = 0; at < COUNT_OF(columns); at++) {
        const char *kept = earlier != NONE ? sheet_text(stored, earlier, columns[at]) : "";
        if (sheet_has(merged, row, columns[at]) &&
            !text_equal(kept, sheet_text(merged, row, columns[at]))) {
            findings_add(merge->findings, SEVERITY_WARNING, sheet_place(merged, row, columns[at]),
                         "only the ICT fills this in, so it is not taken");
        }
        sheet_set(merged, row, columns[at], kept);
    }
}

/* Left blank, these stay as they are: `attested` above all must not turn into its default. */
static void keep_registration(const struct merge *merge, struct sheet *merged, int row)
{
    static const char *const columns[] = {"sink", "participating", "attested", "email"};
    const struct sheet *stored = &merge->stored->sheets[TABLE_PARTICIPANTS];
    int earlier = sheet_find(stored, "participant", merge->participant);
    for (int at = 0; at < COUNT_OF(columns); at++) {
        if (!sheet_has(merged, row, columns[at]) && sheet_has(stored, earlier, columns[at])) {
            sheet_set(merged, row, columns[at], sheet_text(stored, earlier, columns[at]));
        }
    }
}

static void add_delivered(const struct merge *merge, enum table_id table, struct sheet *merged)
{
    const struct sheet *delivered = &merge->delivered->sheets[table];
    for (int row = 0; row < delivered->row_count; row++) {
        check_row(merge, table, row);
        int copy = rows_copy(merged, delivered, row);
        if (table == TABLE_PARTICIPANTS) {
            keep_registration(merge, merged, copy);
        } else if (table == TABLE_SCHEDULES) {
            keep_recommendation(merge, merged, copy);
        }
    }
}

/* Whether a stored row of the participant's outlasts the delivery. */
static bool stays(const struct merge *merge, enum table_id table, int row)
{
    const struct sheet *stored = &merge->stored->sheets[table];
    const struct sheet *delivered = &merge->delivered->sheets[table];
    if (names_participant(stored)) {
        return !delivered->present;
    }
    const char *resource = sheet_text(stored, row, "resource");
    bool exists = names_find(&merge->has, resource) != NONE;
    if (!is_kind(stored, row, "TMR")) {
        return exists && !delivered->present;
    }
    struct place place = {.file = stored->file};
    if (!exists) {
        findings_add(merge->findings, SEVERITY_ERROR, place,
                     "%s is under a TMR order, so it cannot be left out (Attachment 5)", resource);
        return false;
    }
    if (find_order(delivered, stored, row) != NONE) {
        return false;
    }
    if (delivered->present) {
        findings_add(merge->findings, SEVERITY_WARNING, place,
                     "the TMR order on %s stays: only Weekly Operations changes one (Attachment 5)",
                     resource);
    }
    return true;
}

/* The new rows go where the first of the old ones was, so the week keeps its order. */
static void merge_table(const struct merge *merge, enum table_id table, struct sheet *merged)
{
    const struct sheet *stored = &merge->stored->sheets[table];
    sheet_free(merged);
    sheet_start(merged, stored->spec);
    merged->present = stored->present;
    bool added = false;
    for (int row = 0; row < stored->row_count; row++) {
        bool theirs = is_theirs(merge, stored, row);
        if (theirs && !added) {
            add_delivered(merge, table, merged);
            added = true;
        }
        if (!theirs || stays(merge, table, row)) {
            rows_copy(merged, stored, row);
        }
    }
    if (!added) {
        add_delivered(merge, table, merged);
    }
}

static void check_delivery(const struct merge *merge)
{
    const struct sheet *sheets = merge->delivered->sheets;
    const char *start = submission_setting(merge->delivered, "start");
    if (start[0] != '\0' && !text_equal(start, submission_setting(merge->stored, "start"))) {
        findings_add(merge->findings, SEVERITY_ERROR, (struct place){sheets[TABLE_WEEK].file, 0, 0},
                     "these files are for the week of %s, not of %s", start,
                     submission_setting(merge->stored, "start"));
    }
    if (sheets[TABLE_PARTICIPANTS].present && sheets[TABLE_PARTICIPANTS].row_count == 0) {
        findings_add(merge->findings, SEVERITY_ERROR,
                     (struct place){.file = sheets[TABLE_PARTICIPANTS].file},
                     "it has no row for %s", merge->participant);
    }
    for (int table = 0; table < TABLE_COUNT; table++) {
        if (sheets[table].present && !is_own_table(table)) {
            findings_add(merge->findings, SEVERITY_WARNING,
                         (struct place){.file = sheets[table].file},
                         "this is not a participant's file, so it is not taken");
        }
    }
}

void resubmission_merge(struct submission *merged, const struct submission *stored,
                        const struct submission *delivered, const char *participant,
                        struct findings *findings)
{
    submission_copy(merged, stored);
    if (sheet_find(&stored->sheets[TABLE_PARTICIPANTS], "participant", participant) == NONE) {
        findings_add(findings, SEVERITY_ERROR, (struct place){0}, "the week has no participant %s",
                     participant);
        return;
    }
    struct merge merge = {
        .stored = stored, .delivered = delivered, .participant = participant, .findings = findings};
    check_delivery(&merge);
    gather_names(&merge, TABLE_RESOURCES, "resource");
    gather_names(&merge, TABLE_OFFERS, "offer");
    for (int at = 0; at < COUNT_OF(own_tables); at++) {
        merge_table(&merge, own_tables[at], &merged->sheets[own_tables[at]]);
    }
    names_free(&merge.had);
    names_free(&merge.has);
    names_free(&merge.others);
}

char *resubmission_files(const struct submission *delivered)
{
    struct buffer text = {0};
    for (int at = 0; at < COUNT_OF(own_tables); at++) {
        const struct sheet *sheet = &delivered->sheets[own_tables[at]];
        if (sheet->present) {
            buffer_print(&text, "%s%s.csv", text.size > 0 ? ", " : "", sheet->spec->name);
        }
    }
    return buffer_take(&text);
}
