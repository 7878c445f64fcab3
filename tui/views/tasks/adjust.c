#include "tui/views/tasks/adjust.h"

#include "core/week/hour.h"
#include "tui/widgets/form.h"

enum {
    FIELD_RESOURCE,
    FIELD_KIND,
    FIELD_FIRST,
    FIELD_LAST,
    FIELD_COUNT
};

static const struct column_spec fields[FIELD_COUNT] = {
    {.name = "resource", .type = COLUMN_NAME, .required = true, .help = "A resource or an offer"},
    {.name = "kind",
     .type = COLUMN_KEYWORD,
     .required = true,
     .keywords = adjustment_kind_names,
     .help = "Off and on again, a later start, or an earlier stop"},
    {.name = "first_hour_off",
     .type = COLUMN_NAME,
     .help = "Such as Mon 16, or the week's hour; for a delayed start it may be blank"},
    {.name = "last_hour_off",
     .type = COLUMN_NAME,
     .help = "Such as Mon 18, or the week's hour; for a shut-down it may be blank"},
};

struct adjustment_form {
    struct screen *screen;
    struct adjust_preview preview;
};

static enum status make_preview(struct adjustment_form *asking, const struct adjustment *adjustment,
                                struct error *error)
{
    dialog_busy(asking->screen->display, "Dispatching the week again with the adjustment.", -1);
    enum status status = adjust_preview(asking->screen->week, adjustment, &asking->preview, error);
    if (status != STATUS_OK) {
        adjust_preview_free(&asking->preview);
    }
    return status;
}

/* The preview's screen takes the preview over. */
static void open_preview(const struct adjustment_form *asking)
{
    struct screen *detail = screen_push(asking->screen, &view_preview, "Adjustment preview");
    *(struct adjust_preview *)detail->state = asking->preview;
}

static enum status submit(void *context, const char *const *values, struct error *error)
{
    struct adjustment_form *asking = context;
    const struct week *week = &asking->screen->week->cycle->study->week;
    struct adjustment adjustment = {
        .kind = (enum adjustment_kind)state_word(adjustment_kind_names, values[FIELD_KIND], 0),
        .resource = names_find(&week->resource_names, values[FIELD_RESOURCE])};
    if (adjustment.resource == NONE) {
        return FAIL(error, STATUS_REFUSED, "There is no resource or offer named %s.",
                    values[FIELD_RESOURCE]);
    }
    enum status status =
        hour_parse_optional(&week->calendar, values[FIELD_FIRST], &adjustment.first_hour, error);
    if (status == STATUS_OK) {
        status =
            hour_parse_optional(&week->calendar, values[FIELD_LAST], &adjustment.last_hour, error);
    }
    return status == STATUS_OK ? make_preview(asking, &adjustment, error) : status;
}

static enum adjustment_kind fitting_kind(const struct cycle *cycle, int resource, int hour)
{
    if (resource == NONE) {
        return ADJUSTMENT_CYCLE;
    }
    const bool *on = cycle->runs[RUN_1].solution.schedule.resources[resource].on;
    if (hour > 0 && !on[hour - 1]) {
        return ADJUSTMENT_DELAY_START;
    }
    bool last = hour + 1 == cycle->study->week.calendar.hours || !on[hour + 1];
    return last ? ADJUSTMENT_SHUT_DOWN : ADJUSTMENT_CYCLE;
}

void adjust_ask(struct screen *screen, const char *resource, int hour)
{
    if (!screen_has_run_1(screen)) {
        return;
    }
    const struct cycle *cycle = screen->week->cycle;
    const struct week *week = &cycle->study->week;
    hour = int_min(hour, week->calendar.hours - 1);
    int index = resource != NULL ? names_find(&week->resource_names, resource) : NONE;
    struct figure label = hour_text(&week->calendar, hour);
    const char *initial[FIELD_COUNT] = {
        resource, adjustment_kind_names[fitting_kind(cycle, index, hour)], label.text, label.text};
    struct adjustment_form asking = {.screen = screen};
    struct form form = {.title = "Operational adjustment",
                        .intro = "Takes a unit off for some hours of Run 1. You see the result "
                                 "before anything is applied.",
                        .accept = "Preview",
                        .fields = fields,
                        .field_count = FIELD_COUNT,
                        .initial = initial,
                        .first_field = resource != NULL ? FIELD_KIND : FIELD_RESOURCE,
                        .submit = submit,
                        .context = &asking};
    if (form_run(screen->display, &form)) {
        open_preview(&asking);
    }
}

void adjust_show(struct screen *screen, const struct adjustment *adjustment)
{
    struct adjustment_form asking = {.screen = screen};
    struct error error;
    enum status status = make_preview(&asking, adjustment, &error);
    if (status == STATUS_OK) {
        open_preview(&asking);
    } else {
        screen_report(screen, status, &error, NULL);
    }
}
