#include "tui/actions/review/judge.h"

#include "store/db/review/seen_items.h"
#include "tui/actions/action.h"
#include "tui/actions/inputs/validate.h"
#include "tui/actions/records.h"
#include "tui/actions/review/adjust.h"

static enum status list_seen(struct opened_week *week, struct listing *listing, struct error *error)
{
    seen_items_list(week->session->database, week->state.id, listing);
    return database_status(week->session->database, error);
}

enum status judge_list(struct opened_week *week, struct listing *listing, struct error *error)
{
    struct worklist_records records = {0};
    const struct {
        records_lister list;
        struct listing *into;
    } sources[] = {
        {records_annotations, &records.annotations},
        {validate_list_oversells, &records.oversells},
        {adjust_list, &records.adjustments},
        {records_revisions, &records.revisions},
        {records_late_actions, &records.late_actions},
        {list_seen, &records.seen},
    };
    *listing = (struct listing){0};
    enum status status = opened_week_need_run(week, RUN_0, error);
    for (int at = 0; status == STATUS_OK && at < COUNT_OF(sources); at++) {
        status = sources[at].list(week, sources[at].into, error);
    }
    if (status == STATUS_OK) {
        worklist_make(week->cycle, &records, listing);
    }
    worklist_records_free(&records);
    return status;
}

enum status judge_mark(struct opened_week *week, const struct listing *worklist, const int *rows,
                       int count, bool seen, struct error *error)
{
    struct action action = {.name = "seen", .role = ROLE_ICT, .when = WHEN_UNDECIDED, .week = week};
    enum status status = action_begin(&action, error);
    action_detail(&action, "marked as %s:", seen ? "seen" : "not seen");
    for (int at = 0; status == STATUS_OK && at < count; at++) {
        char *key = worklist_key(worklist, rows[at]);
        const char *time = listing_field(worklist, rows[at], "time");
        seen_items_mark(action.database, week->state.id, key, seen, action_stamp(&action, ""));
        action_detail(&action, "%s %s of %s%s%s", at > 0 ? ";" : "",
                      listing_field(worklist, rows[at], "kind"),
                      listing_field(worklist, rows[at], "subject"), time[0] != '\0' ? " in " : "",
                      time);
        free(key);
    }
    return action_end(&action, status, error);
}
