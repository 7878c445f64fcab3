#include "core/analysis/worklist.h"

#include <math.h>
#include <string.h>

#include "core/analysis/episodes.h"
#include "core/analysis/phrase.h"
#include "core/results/summary.h"
#include "core/run/awards.h"

const char *const work_kind_names[WORK_KIND_COUNT + 1] = {"cut_short", "violation",  "relaxation",
                                                          "oversell",  "close_call", "adjustment",
                                                          "edit",      "late",       NULL};

struct worklist {
    const struct cycle *cycle;
    const struct week *week;
    const struct worklist_records *records;
    struct names seen; /* the rows of that record, by their key */
    struct listing *listing;
};

struct work_item {
    enum work_kind kind;
    const char *subject;
    const char *time;
    double size;
    const char *unit; /* NULL without a size */
    double dollars;   /* 0 for none */
    const char *in_run0;
    char *summary; /* which add_item frees */
    const char *note;
    const struct episode *episode;
};

static char *key_of(const char *kind, const char *subject, const char *time, const char *summary)
{
    return text_format("%s|%s|%s|%s", kind, subject, time, summary);
}

static void add_item(struct worklist *worklist, struct work_item item)
{
    struct listing *listing = worklist->listing;
    const struct episode *episode = item.episode;
    char *key = key_of(work_kind_names[item.kind], item.subject, item.time != NULL ? item.time : "",
                       item.summary);
    int mark = names_find(&worklist->seen, key);
    listing_number(listing, listing_rows(listing) + 1, 0);
    listing_text(listing, work_kind_names[item.kind]);
    listing_text(listing, item.subject);
    listing_text(listing, item.time);
    listing_number(listing, item.unit != NULL ? item.size : NAN, 2);
    listing_text(listing, item.unit);
    listing_number(listing, item.dollars != 0 ? item.dollars : NAN, 2);
    listing_text(listing, item.in_run0);
    listing_text(listing, mark != NONE ? "yes" : "no");
    listing_text(listing, item.summary);
    listing_text(listing, item.note);
    listing_text(listing,
                 mark != NONE ? listing_field(&worklist->records->seen, mark, "login") : "");
    listing_text(listing, episode != NULL ? constraint_names[episode->worst.constraint] : "");
    listing_number(listing, episode != NULL ? episode->first_hour + 1.0 : NAN, 0);
    listing_number(listing, episode != NULL ? episode->last_hour + 1.0 : NAN, 0);
    listing_number(listing, episode != NULL ? episode->worst.hour + 1.0 : NAN, 0);
    free(key);
    free(item.summary);
}

/* The ICT's notes on any of its hours, which the caller frees. */
static char *notes_on(const struct worklist *worklist, enum run_id run,
                      const struct episode *episode)
{
    const struct listing *notes = &worklist->records->annotations;
    struct buffer text = {0};
    for (int row = 0; row < listing_rows(notes); row++) {
        int hour = (int)listing_figure(notes, row, "hour") - 1;
        if (text_equal(listing_field(notes, row, "run"), run_names[run]) &&
            text_equal(listing_field(notes, row, "constraint"),
                       constraint_names[episode->worst.constraint]) &&
            text_equal(listing_field(notes, row, "subject"),
                       violation_subject(worklist->week, &episode->worst)) &&
            (hour == NONE || (hour >= episode->first_hour && hour <= episode->last_hour))) {
            bool disagrees = text_equal(listing_field(notes, row, "disagrees"), "yes");
            buffer_print(&text, "%s%s%s: %s", text.size > 0 ? "; " : "",
                         listing_field(notes, row, "login"), disagrees ? " disagrees" : "",
                         listing_field(notes, row, "note"));
        }
    }
    return buffer_take(&text);
}

/* A hundredth still shows, and a whole number has no decimals. */
static struct figure amount_text(double amount)
{
    return amount < 1 ? text_fixed(amount, 2) : phrase_mw(amount);
}

static void tell_relaxed(const struct cycle *cycle, const struct violation *worst,
                         struct buffer *text)
{
    for (int at = 0; at < cycle->relaxation_count; at++) {
        const struct relaxation *relaxation = &cycle->relaxations[at];
        const struct violation *cause = &relaxation->violation;
        if (cause->constraint == worst->constraint && cause->kind == worst->kind &&
            cause->subject == worst->subject && cause->hour == worst->hour) {
            buffer_print(text, " Run 1 is held to %s MW in %s, in place of %s.",
                         phrase_mw(relaxation->relaxed_mw).text,
                         calendar_label(&cycle->study->week.calendar, worst->hour).text,
                         phrase_mw(relaxation->submitted_mw).text);
        }
    }
}

static void add_episode(struct worklist *worklist, enum work_kind kind, enum run_id run,
                        const struct episode *episode)
{
    const struct violation *worst = &episode->worst;
    const char *unit = violation_unit(worst->constraint, worst->kind);
    int hours = episode->last_hour - episode->first_hour + 1;
    bool compared = run == RUN_1 && cycle_complete(worklist->cycle);
    struct buffer text = {0};
    buffer_print(&text, "%s: missed in Run %d by %s%s %s for %d %s, at a penalty of %s.",
                 constraint_titles[worst->constraint], (int)run, hours > 1 ? "up to " : "",
                 amount_text(worst->amount).text, unit, hours, hours > 1 ? "hours" : "hour",
                 phrase_dollars(episode->penalty_dollars).text);
    if (compared && episode->run0_amount > 0) {
        buffer_print(&text, " Run 0 missed it too, by %s.", amount_text(episode->run0_amount).text);
    } else if (compared) {
        buffer_print(&text, " Run 0 met it.");
    }
    tell_relaxed(worklist->cycle, worst, &text);
    struct figure time =
        phrase_hours(&worklist->week->calendar, episode->first_hour, episode->last_hour);
    char *notes = notes_on(worklist, run, episode);
    add_item(worklist, (struct work_item){.kind = kind,
                                          .subject = violation_subject(worklist->week, worst),
                                          .time = time.text,
                                          .size = worst->amount,
                                          .unit = unit,
                                          .dollars = episode->penalty_dollars,
                                          .in_run0 = episode->run0_amount > 0 ? "yes"
                                                     : compared               ? "no"
                                                                              : NULL,
                                          .summary = buffer_take(&text),
                                          .note = notes,
                                          .episode = episode});
    free(notes);
}

static void add_episodes(struct worklist *worklist)
{
    enum run_id run = worklist->cycle->runs[RUN_1].done ? RUN_1 : RUN_0;
    int count = 0;
    struct episode *episodes = episodes_of_run(worklist->cycle, run, &count);
    for (int at = 0; at < count; at++) {
        add_episode(worklist, WORK_VIOLATION, run, &episodes[at]);
    }
    free(episodes);
    episodes = episodes_relaxed(worklist->cycle, &count);
    for (int at = 0; run == RUN_1 && at < count; at++) {
        add_episode(worklist, WORK_RELAXATION, RUN_0, &episodes[at]);
    }
    free(episodes);
}

static void add_oversells(struct worklist *worklist, const struct listing *rows)
{
    for (int row = 0; row < listing_rows(rows); row++) {
        if (text_equal(listing_field(rows, row, "verified"), "yes")) {
            continue;
        }
        bool of_plant = text_equal(listing_field(rows, row, "reason"), removal_names[REMOVAL_PMAX]);
        char *summary = text_format(
            "%s MW reserved and %s offered exceed the %s of %s MW. The ICT has not verified the "
            "removal of %s.",
            phrase_mw(listing_figure(rows, row, "reserved_mw")).text,
            phrase_mw(listing_figure(rows, row, "offered_mw")).text, of_plant ? "Pmax" : "Tie Cap",
            phrase_mw(listing_figure(rows, row, "limit_mw")).text,
            listing_field(rows, row, "offers"));
        add_item(worklist, (struct work_item){.kind = WORK_OVERSELL,
                                              .subject = listing_field(rows, row, "subject"),
                                              .time = listing_field(rows, row, "time"),
                                              .size = listing_figure(rows, row, "over_mw"),
                                              .unit = "MW",
                                              .summary = summary});
    }
}

static void add_adjustments(struct worklist *worklist, const struct listing *rows)
{
    for (int row = 0; row < listing_rows(rows); row++) {
        int first = (int)listing_figure(rows, row, "from_hour") - 1;
        int last = (int)listing_figure(rows, row, "to_hour") - 1;
        if (first < 0 || last < first || last >= worklist->week->calendar.hours) {
            continue;
        }
        struct figure time = phrase_hours(&worklist->week->calendar, first, last);
        char *summary = text_format(
            "%s took it off (%s), which changed Run 1's production cost by %s. Violations: %s "
            "cleared, %s made.",
            listing_field(rows, row, "login"), listing_field(rows, row, "kind"),
            phrase_dollars(listing_figure(rows, row, "cost")).text,
            listing_field(rows, row, "violations_cleared"),
            listing_field(rows, row, "violations_made"));
        add_item(worklist, (struct work_item){.kind = WORK_ADJUSTMENT,
                                              .subject = listing_field(rows, row, "resource"),
                                              .time = time.text,
                                              .size = last - first + 1,
                                              .unit = "hours",
                                              .dollars = listing_figure(rows, row, "cost"),
                                              .summary = summary,
                                              .note = listing_field(rows, row, "reason")});
    }
}

static void add_edits(struct worklist *worklist, const struct listing *rows)
{
    for (int row = 1; row < listing_rows(rows); row++) {
        char *subject = text_format("revision %s", listing_field(rows, row, "revision"));
        add_item(worklist,
                 (struct work_item){.kind = WORK_EDIT,
                                    .subject = subject,
                                    .summary = text_format("%s, at %s: %s",
                                                           listing_field(rows, row, "login"),
                                                           listing_field(rows, row, "time"),
                                                           listing_field(rows, row, "cause"))});
        free(subject);
    }
}

static void add_close_calls(struct worklist *worklist)
{
    const struct cycle *cycle = worklist->cycle;
    const struct week *week = worklist->week;
    for (int at = 0; cycle_complete(cycle) && at < week->participant_count; at++) {
        const struct hold_harmless *test = &cycle->tests[at];
        if (cycle_verdict_close(cycle, test)) {
            double moved = fabs(hold_harmless_rise(test));
            char *summary =
                text_format("It %s Hold Harmless by %s, which is within the search's noise.",
                            test->failed ? "fails" : "passes", phrase_price(moved).text);
            add_item(worklist, (struct work_item){.kind = WORK_CLOSE_CALL,
                                                  .subject = week->participants[at].name,
                                                  .dollars = moved,
                                                  .summary = summary});
        }
    }
    for (int offer = week->owned_count; offer < week->resource_count; offer++) {
        struct margin margin = award_of(cycle, offer).margin;
        if (margin.close_call) {
            char *summary = text_format("It is %s by a margin of %s, within the search's noise.",
                                        margin.won ? "confirmed" : "refused",
                                        phrase_dollars(margin.dollars).text);
            add_item(worklist, (struct work_item){.kind = WORK_CLOSE_CALL,
                                                  .subject = week->resources[offer].name,
                                                  .dollars = margin.dollars,
                                                  .summary = summary});
        }
    }
}

static void add_late_actions(struct worklist *worklist, const struct listing *rows)
{
    const double minutes_per_hour = 60;
    for (int row = 0; row < listing_rows(rows); row++) {
        char *summary = text_format(
            "%s did it at %s. \"%s\" was due on %s (%s).", listing_field(rows, row, "login"),
            listing_field(rows, row, "time"), listing_field(rows, row, "what"),
            listing_field(rows, row, "due"), listing_field(rows, row, "section"));
        add_item(worklist, (struct work_item){.kind = WORK_LATE,
                                              .subject = listing_field(rows, row, "action"),
                                              .time = listing_field(rows, row, "due"),
                                              .size = listing_figure(rows, row, "minutes_late") /
                                                      minutes_per_hour,
                                              .unit = "hours",
                                              .summary = summary});
    }
}

void worklist_make(const struct cycle *cycle, const struct worklist_records *records,
                   struct listing *listing)
{
    struct worklist worklist = {cycle, &cycle->study->week, records, {0}, listing};
    for (int row = 0; row < listing_rows(&records->seen); row++) {
        names_add(&worklist.seen, listing_field(&records->seen, row, "key"), row);
    }
    listing_start(listing, "#item,kind,subject,time,#size,unit,#dollars,in_run0,seen,summary,note,"
                           "seen_by,constraint,#from_hour,#to_hour,#worst_hour");
    if (summary_caveat(cycle) != NULL) {
        add_item(&worklist, (struct work_item){.kind = WORK_CUT_SHORT,
                                               .subject = "the runs",
                                               .summary = text_copy(summary_caveat(cycle))});
    }
    add_episodes(&worklist);
    add_oversells(&worklist, &records->oversells);
    add_close_calls(&worklist);
    add_adjustments(&worklist, &records->adjustments);
    add_edits(&worklist, &records->revisions);
    add_late_actions(&worklist, &records->late_actions);
    names_free(&worklist.seen);
}

void worklist_records_free(struct worklist_records *records)
{
    listing_free(&records->annotations);
    listing_free(&records->oversells);
    listing_free(&records->adjustments);
    listing_free(&records->revisions);
    listing_free(&records->late_actions);
    listing_free(&records->seen);
}

char *worklist_key(const struct listing *worklist, int row)
{
    return key_of(listing_field(worklist, row, "kind"), listing_field(worklist, row, "subject"),
                  listing_field(worklist, row, "time"), listing_field(worklist, row, "summary"));
}

bool worklist_is_seen(const struct listing *worklist, int row)
{
    return text_equal(listing_field(worklist, row, "seen"), "yes");
}

int worklist_unseen(const struct listing *worklist)
{
    int count = 0;
    for (int row = 0; row < listing_rows(worklist); row++) {
        count += worklist_is_seen(worklist, row) ? 0 : 1;
    }
    return count;
}

char *worklist_progress(const struct listing *worklist)
{
    int unseen = worklist_unseen(worklist);
    if (unseen == 0) {
        return text_copy("Nothing on the worklist is left unseen");
    }
    return text_format("%d of %d on the worklist %s not been seen", unseen, listing_rows(worklist),
                       unseen == 1 ? "has" : "have");
}
