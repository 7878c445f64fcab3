#include "tui/views/tasks/decision.h"

#include "core/results/summary.h"
#include "tui/actions/inputs/validate.h"
#include "tui/actions/oasis/submit.h"
#include "tui/actions/review/judge.h"
#include "tui/widgets/form.h"

enum {
    FIELD_FEASIBLE,
    FIELD_FIRST_CONCERN,
    FIELD_NOTE = FIELD_FIRST_CONCERN + CONCERN_COUNT,
    FIELD_FLEXIBILITY,
    FIELD_COUNT
};

#define QUESTION(title, about)                                                                     \
    {                                                                                              \
        .name = (title), .type = COLUMN_FLAG, .required = true, .help = (about)                    \
    }

static const struct column_spec assessment_fields[FIELD_COUNT] = {
    QUESTION("feasible", "Whether the results can stand"),
    QUESTION("reliability_compromised", "Accepting the results would compromise reliability"),
    QUESTION("tlr_increased",
             "They would significantly increase transmission loading relief events"),
    QUESTION(
        "tradeoff_unreasonable",
        "The tradeoff between exceeding a soft constraint and denying service is unreasonable"),
    {.name = "note", .type = COLUMN_TEXT, .help = "The reasons, for the record"},
    {.name = "flexibility",
     .type = COLUMN_KEYWORD,
     .required = true,
     .keywords = &flexibility_names[FLEXIBILITY_NONE],
     .help = "Violations beyond a tolerance: none, adjustable (the note says how) or infeasible"},
};

static bool is_yes(const char *value)
{
    return text_equal(value, "yes");
}

/* `values` starts at the first concern. */
static enum status assess(bool feasible, const char *const *values, struct assessment *assessment,
                          struct error *error)
{
    *assessment = (struct assessment){.feasible = feasible};
    for (int concern = 0; concern < CONCERN_COUNT; concern++) {
        assessment->concerns[concern] = is_yes(values[concern]);
    }
    return decide_note(assessment, values[CONCERN_COUNT], error);
}

static enum status submit_finding(void *week, const char *const *values, struct error *error)
{
    struct assessment finding;
    enum status status =
        assess(is_yes(values[FIELD_FEASIBLE]), values + FIELD_FIRST_CONCERN, &finding, error);
    finding.flexibility = (enum flexibility_finding)state_word(
        flexibility_names, values[FIELD_FLEXIBILITY], FLEXIBILITY_UNSTATED);
    return status == STATUS_OK ? decide_submit(week, &finding, error) : status;
}

static bool at_stage(struct screen *screen, enum stage stage, const char *otherwise)
{
    const struct week_state *state = &screen->week->state;
    if (state->stage != stage) {
        screen_say(screen, STYLE_WARNING, "The week's stage is \"%s\". %s",
                   stage_titles[state->stage], state->stage < stage ? otherwise : "");
    }
    return state->stage == stage;
}

static void describe_violations(const struct opened_week *week, struct buffer *intro)
{
    const struct evaluation *evaluation = &week->cycle->runs[RUN_1].evaluation;
    int counts[CONSTRAINT_COUNT] = {0};
    for (int at = 0; at < evaluation->violation_count; at++) {
        counts[evaluation->violations[at].constraint] +=
            violation_reported(&evaluation->violations[at]);
    }
    for (int constraint = 0; constraint < CONSTRAINT_COUNT; constraint++) {
        if (counts[constraint] > 0) {
            buffer_print(intro, "%s %s %d", intro->size > 0 ? "," : "Violations in Run 1:",
                         constraint_titles[constraint], counts[constraint]);
        }
    }
    buffer_print(intro, "%s", intro->size > 0 ? "." : "Run 1 has no violation.");
    if (week->state.headline.flexibility_shortfalls > 0) {
        buffer_print(
            intro,
            " Beyond a flexibility tolerance: %d. If that is infeasible, the ICT must reject.",
            week->state.headline.flexibility_shortfalls);
    }
}

/* What the finding is about. The caller frees it. */
static char *submission_intro(struct opened_week *week)
{
    struct buffer intro = {0};
    struct findings assumed = {0};
    struct error ignored; /* the action meets the same failure */
    describe_violations(week, &intro);
    if (summary_effort(week->cycle) != NULL) {
        buffer_print(&intro, "\n%s", summary_effort(week->cycle));
    }
    submit_warn_of_assumed(week, &assumed, &ignored);
    for (int at = 0; at < assumed.count; at++) {
        buffer_print(&intro, "\nWarning: %s.", assumed.items[at].cause);
    }
    findings_free(&assumed);
    return buffer_take(&intro);
}

void decision_submit(struct screen *screen)
{
    if (!screen_may(screen, ROLE_OPERATOR) ||
        !at_stage(screen, STAGE_RUN_1, "It needs both runs first: press r.") ||
        !screen_has_run_1(screen)) {
        return;
    }
    enum flexibility_finding flexibility = decide_flexibility(&screen->week->state, false);
    const char *const initial[FIELD_COUNT] = {flexibility == FLEXIBILITY_NONE ? "yes" : "no",
                                              "no",
                                              "no",
                                              "no",
                                              NULL,
                                              flexibility_names[flexibility]};
    char *intro = submission_intro(screen->week);
    struct form form = {.title = "The finding of Weekly Operations",
                        .intro = intro,
                        .accept = "Submit",
                        .fields = assessment_fields,
                        .field_count = FIELD_COUNT,
                        .initial = initial,
                        .submit = submit_finding,
                        .context = screen->week};
    if (form_run(screen->display, &form)) {
        screen_report(screen, STATUS_OK, NULL, "Submitted to the ICT.");
    }
    free(intro);
}

/* How many items of the worklist have not been seen, and the first few. The caller frees it. */
static char *unseen_text(struct opened_week *week)
{
    enum {
        MOST_NAMED = 4
    };
    struct listing worklist;
    struct error ignored; /* the action meets the same failure */
    judge_list(week, &worklist, &ignored);
    char *progress = worklist_progress(&worklist);
    struct buffer text = {0};
    buffer_print(&text, "%s", progress);
    for (int row = 0, named = 0; row < listing_rows(&worklist) && named < MOST_NAMED; row++) {
        if (!worklist_is_seen(&worklist, row)) {
            struct figure room;
            buffer_print(&text, "%s %s (%s)", named++ > 0 ? "," : ":",
                         listing_field(&worklist, row, "subject"),
                         words_of_cell("kind", listing_field(&worklist, row, "kind"), &room));
        }
    }
    buffer_print(&text, "%s.", worklist_unseen(&worklist) > MOST_NAMED ? " and more" : "");
    free(progress);
    listing_free(&worklist);
    return buffer_take(&text);
}

static enum status confirm_approval(struct screen *screen, struct error *error)
{
    char *awaiting = NULL;
    enum status status = validate_name_unverified(screen->week, &awaiting, error);
    bool verifies = awaiting[0] != '\0';
    char *unseen = unseen_text(screen->week);
    char *text = text_format(
        "%s\n\n%s%s%sAn approval grants the service and freezes the week. It cannot be taken back.",
        unseen,
        verifies ? "Do you verify these oversells, whose offers were removed (Attachment 4)? " : "",
        awaiting, verifies ? ".\n\n" : "");
    if (status == STATUS_OK && !dialog_confirm(screen->display, "Approve the week?", text,
                                               verifies ? "Verify and approve" : "Approve")) {
        status = FAIL(error, STATUS_REFUSED, "Not approved.");
    }
    free(text);
    free(unseen);
    free(awaiting);
    return status;
}

static enum status submit_approval(void *context, const char *const *values, struct error *error)
{
    struct screen *screen = context;
    struct assessment decision = {.feasible = true};
    enum status status = decide_note(&decision, values[0], error);
    status = status == STATUS_OK ? confirm_approval(screen, error) : status;
    return status == STATUS_OK ? decide_week(screen->week, &decision, error) : status;
}

bool decision_may_approve(const struct screen *screen)
{
    return screen->week->state.finding.assessment.flexibility != FLEXIBILITY_INFEASIBLE;
}

void decision_approve(struct screen *screen)
{
    struct form form = {.title = "The ICT approves",
                        .intro = screen->week->state.finding.assessment.feasible
                                     ? "Weekly Operations found the results feasible."
                                     : "Weekly Operations found the results not feasible, so an "
                                       "approval is flagged for the regulators' report.",
                        .accept = "Approve",
                        .fields = &assessment_fields[FIELD_NOTE],
                        .field_count = 1,
                        .submit = submit_approval,
                        .context = screen};
    if (!screen_may(screen, ROLE_ICT)) {
        return;
    }
    if (!decision_may_approve(screen)) {
        screen_say(screen, STYLE_BAD,
                   MARK_FAILED " The run was found infeasible for flexibility, so the ICT "
                               "shall refuse it (8.3). R rejects it.");
    } else if (form_run(screen->display, &form)) {
        screen_report(screen, STATUS_OK, NULL, "Approved. The week is frozen; x exports it.");
    }
}

static enum status submit_rejection(void *context, const char *const *values, struct error *error)
{
    struct screen *screen = context;
    struct assessment decision;
    enum status status = assess(false, values, &decision, error);
    if (status == STATUS_OK &&
        !dialog_confirm(screen->display, "Reject the week?",
                        "A rejection refuses every offer. Only the ICT can take it back.",
                        "Reject")) {
        return FAIL(error, STATUS_REFUSED, "Not rejected.");
    }
    return status == STATUS_OK ? decide_week(screen->week, &decision, error) : status;
}

void decision_reject(struct screen *screen)
{
    static const char *const initial[FIELD_COUNT] = {"no", "no", "no"};
    struct form form = {.title = "The ICT rejects",
                        .intro = "A rejection refuses every offer. Give a concern or a note.",
                        .accept = "Reject",
                        .fields = &assessment_fields[FIELD_FIRST_CONCERN],
                        .field_count = FIELD_FLEXIBILITY - FIELD_FIRST_CONCERN,
                        .initial = initial,
                        .submit = submit_rejection,
                        .context = screen};
    if (screen_may(screen, ROLE_ICT) && form_run(screen->display, &form)) {
        screen_report(screen, STATUS_OK, NULL, "Rejected. Every offer is refused.");
    }
}

static enum status submit_reopening(void *week, const char *const *values, struct error *error)
{
    return decide_reopen(week, values[0], error);
}

bool decision_may_reopen(const struct screen *screen)
{
    struct error unsaid;
    return decide_reopen_allowed(screen->week, &unsaid) == STATUS_OK;
}

void decision_reopen(struct screen *screen)
{
    struct error error;
    if (screen_report(screen, decide_reopen_allowed(screen->week, &error), &error, NULL) &&
        form_ask_reason(screen->display, "Reopen the week",
                        "This takes back a submission, a rejection or a cancellation.", "Reopen",
                        submit_reopening, screen->week)) {
        screen_report(screen, STATUS_OK, NULL, "The week is open again.");
    }
}

static enum status submit_cancellation(void *week, const char *const *values, struct error *error)
{
    return decide_cancel(week, values[0], error);
}

void decision_cancel(struct screen *screen)
{
    if (screen_may(screen, screen->session->role == ROLE_ICT ? ROLE_ICT : ROLE_OPERATOR) &&
        form_ask_reason(screen->display, "Call off the week",
                        "No offer is accepted in a cancelled week.", "Call it off",
                        submit_cancellation, screen->week)) {
        screen_report(screen, STATUS_OK, NULL, "The week is cancelled.");
    }
}

struct annotating {
    struct opened_week *week;
    struct annotation annotation;
};

static enum status submit_annotation(void *context, const char *const *values, struct error *error)
{
    const struct annotating *annotating = context;
    struct annotation annotation = annotating->annotation;
    annotation.note = values[0];
    annotation.disagrees = is_yes(values[1]);
    annotation.hour = is_yes(values[2]) ? NONE : annotation.hour;
    return decide_annotate(annotating->week, &annotation, error);
}

void decision_annotate(struct screen *screen, struct annotation annotation)
{
    static const struct column_spec fields[] = {
        {.name = "note", .type = COLUMN_TEXT, .required = true, .help = "The ICT's view of it"},
        QUESTION("disagrees", "With how Weekly Operations treats it; flagged for the regulators"),
        QUESTION("all_hours", "Whether the note is on every hour of this violation"),
    };
    static const char *const initial[] = {NULL, "no", "no"};
    if (!screen_may(screen, ROLE_ICT)) {
        return;
    }
    char *subject = text_copy(annotation.subject);
    char *intro = text_format(
        "Run %d, %s of %s, %s", (int)annotation.run, constraint_titles[annotation.constraint],
        subject, calendar_label(&screen->week->cycle->study->week.calendar, annotation.hour).text);
    annotation.subject = subject;
    struct annotating annotating = {screen->week, annotation};
    struct form form = {.title = "Annotate the violation",
                        .intro = intro,
                        .fields = fields,
                        .field_count = COUNT_OF(fields),
                        .initial = initial,
                        .submit = submit_annotation,
                        .context = &annotating};
    if (form_run(screen->display, &form)) {
        screen_report(screen, STATUS_OK, NULL, "Annotated. The Decision screen lists the notes.");
    }
    free(intro);
    free(subject);
}
