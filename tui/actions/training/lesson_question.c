#include "tui/actions/training/lesson_question.h"

#include <math.h>
#include <string.h>

#include "core/analysis/why.h"
#include "core/base/spelling.h"
#include "core/results/results.h"
#include "tui/actions/review/adjust.h"
#include "tui/actions/review/compare.h"
#include "tui/actions/review/judge.h"

static const struct {
    const char *name;
    cycle_lister list;
} cycle_listings[] = {
    {"relaxations", results_relaxations},     {"offers", results_offers},
    {"hold_harmless", results_hold_harmless}, {"why", why_list_offers},
    {"shortfalls", shortfalls_list},
};

static enum status list(struct opened_week *week, const char *name, struct listing *listing,
                        struct error *error)
{
    if (text_equal(name, "adjustments")) {
        return adjust_list(week, listing, error);
    }
    if (text_equal(name, "worklist")) {
        return judge_list(week, listing, error);
    }
    if (text_equal(name, "changes")) {
        char *earlier = compare_earlier(week);
        bool with_runs = false;
        enum status status =
            compare_list(week->session, earlier, week->state.name, listing, &with_runs, error);
        free(earlier);
        return status;
    }
    if (text_equal(name, "oversells")) {
        enum status status = opened_week_need(week, DEPTH_INPUTS, error);
        if (status == STATUS_OK) {
            results_oversells(week->study, listing);
        }
        return status;
    }
    for (int i = 0; i < COUNT_OF(cycle_listings); i++) {
        if (text_equal(name, cycle_listings[i].name)) {
            enum status status = opened_week_need_run(week, RUN_1, error);
            if (status == STATUS_OK) {
                cycle_listings[i].list(week->cycle, listing);
            }
            return status;
        }
    }
    return FAIL(error, STATUS_FAILED, "a lesson asks about %s, which is no listing", name);
}

enum status question_look_up(struct opened_week *week, const struct question *question,
                             char **answer, struct error *error)
{
    struct listing listing = {0};
    *answer = NULL;
    enum status status = list(week, question->listing, &listing, error);
    int column = status == STATUS_OK ? listing_column(&listing, question->column) : NONE;
    if (status == STATUS_OK && column == NONE) {
        status = FAIL(error, STATUS_FAILED, "a lesson asks about %s, which is no column of %s",
                      question->column, question->listing);
    }
    for (int cell = 0; status == STATUS_OK && !*answer && cell < listing.cell_count; cell++) {
        int row = cell / listing.column_count;
        if (text_equal(listing_cell(&listing, row, cell % listing.column_count), question->row)) {
            *answer = text_copy(listing_cell(&listing, row, column));
        }
    }
    listing_free(&listing);
    return status;
}

/* NAN unless the text begins with a number. A unit may follow. */
static double number_in(const char *text)
{
    struct buffer digits = {0};
    for (const char *at = text; *at; at++) {
        buffer_add(&digits, at, strchr("$, ", *at) ? 0 : 1);
    }
    char *bare = buffer_take(&digits);
    char *end = NULL;
    double number = strtod(bare, &end);
    number = end == bare ? NAN : number;
    free(bare);
    return number;
}

bool question_accepts(const char *answer, const char *typed)
{
    double number = number_in(answer);
    return isnan(number) ? spelling_same(answer, typed) : fabs(number_in(typed) - number) < 1;
}
