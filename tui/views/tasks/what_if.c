#include "tui/views/tasks/what_if.h"

#include "core/week/hour.h"
#include "tui/actions/review/thorough.h"
#include "tui/views/tasks/wait.h"
#include "tui/widgets/form.h"

enum {
    FIELD_KIND,
    FIELD_SUBJECT,
    FIELD_VALUE,
    FIELD_FROM,
    FIELD_TO,
    FIELD_EFFORT,
    FIELD_COUNT
};

static const char *const kinds[] = {"all-in", "price", "limit", "out", "in", NULL};
static const enum change_kind kind_of_word[] = {CHANGE_ALL_IN, CHANGE_PRICE, CHANGE_LIMIT,
                                                CHANGE_OUT, CHANGE_IN};

static const struct column_spec fields[FIELD_COUNT] = {
    {.name = "change",
     .type = COLUMN_KEYWORD,
     .required = true,
     .keywords = kinds,
     .help = "A price with fuel in it (all-in) or on top of fuel, a limit, or out or in"},
    {.name = "of",
     .type = COLUMN_NAME,
     .required = true,
     .help = "The offer, resource, flowgate or pocket"},
    {.name = "new_value",
     .type = COLUMN_TEXT,
     .unit = "$/MWh or MW",
     .help = "The price, or the flowgate's or pocket's limit; blank for out and in"},
    {.name = "from", .type = COLUMN_NAME, .help = "For a limit or an outage: such as Mon 16"},
    {.name = "to", .type = COLUMN_NAME, .help = "Its last hour; blank for the week's last"},
    {.name = "effort",
     .type = COLUMN_KEYWORD,
     .required = true,
     .keywords = effort_names,
     .help = "A thorough what-if takes minutes, and goes on if your connection drops"},
};

struct what_if_form {
    struct screen *screen;
    const struct what_if *earlier; /* whose changes stay; may be NULL */
    struct what_if result;
};

void what_if_free(struct what_if *what_if)
{
    for (int at = 0; at < what_if->change_count; at++) {
        free(what_if->changes[at].subject);
        free(what_if->changes[at].value);
        free(what_if->changes[at].table);
        free(what_if->changes[at].column);
    }
    free(what_if->changes);
    exploration_free(&what_if->exploration);
    *what_if = (struct what_if){0};
}

static void add_change(struct what_if *what_if, struct change change)
{
    *APPEND(struct what_if_change, what_if->changes, what_if->change_count) =
        (struct what_if_change){change.kind,
                                text_copy(change.subject),
                                text_copy(change.value),
                                change.from_hour,
                                change.to_hour,
                                text_copy(change.table != NULL ? change.table : ""),
                                text_copy(change.column != NULL ? change.column : "")};
}

static struct change borrow(const struct what_if_change *change)
{
    return (struct change){.kind = change->kind,
                           .subject = change->subject,
                           .value = change->value,
                           .table = change->table,
                           .column = change->column,
                           .from_hour = change->from_hour,
                           .to_hour = change->to_hour};
}

static enum status run(struct screen *screen, struct what_if *what_if, struct error *error)
{
    struct change *changes = NEW(struct change, what_if->change_count);
    for (int at = 0; at < what_if->change_count; at++) {
        changes[at] = borrow(&what_if->changes[at]);
    }
    struct wait wait = {.display = screen->display, .what = "Running the what-if"};
    struct kept_watch watch = wait_watch(&wait);
    struct solve_settings settings = {.progress = wait_progress, .context = &wait};
    dialog_busy(screen->display, "Running the what-if.", 0);
    enum status status =
        what_if->settings.effort == EFFORT_THOROUGH
            ? thorough_what_if(screen->week, changes, what_if->change_count, &what_if->settings,
                               &watch, &what_if->exploration, error)
            : explore_what_if(screen->week, changes, what_if->change_count, &settings,
                              &what_if->exploration, error);
    what_if->cycle_id = screen->week->state.cycle_id;
    free(changes);
    return status;
}

static enum status submit(void *context, const char *const *values, struct error *error)
{
    struct what_if_form *asking = context;
    const struct calendar *calendar = &asking->screen->week->cycle->study->week.calendar;
    int from = NONE;
    int to = NONE;
    if (hour_parse_optional(calendar, values[FIELD_FROM], &from, error) != STATUS_OK ||
        hour_parse_optional(calendar, values[FIELD_TO], &to, error) != STATUS_OK) {
        return STATUS_REFUSED;
    }
    for (int at = 0; asking->earlier != NULL && at < asking->earlier->change_count; at++) {
        add_change(&asking->result, borrow(&asking->earlier->changes[at]));
    }
    add_change(&asking->result,
               (struct change){.kind = kind_of_word[state_word(kinds, values[FIELD_KIND], 0)],
                               .subject = values[FIELD_SUBJECT],
                               .value = values[FIELD_VALUE],
                               .from_hour = from + 1,
                               .to_hour = to + 1});
    asking->result.settings.effort =
        (enum effort)state_word(effort_names, values[FIELD_EFFORT], EFFORT_QUICK);
    enum status status = run(asking->screen, &asking->result, error);
    if (status != STATUS_OK) {
        what_if_free(&asking->result);
    }
    return status;
}

static void ask(struct what_if_form asking, enum change_kind kind, const char *subject)
{
    struct screen *screen = asking.screen;
    if (!screen_has_run_1(screen)) {
        return;
    }
    bool named = subject != NULL && subject[0] != '\0';
    int word = 0;
    while (word + 1 < COUNT_OF(kind_of_word) && kind_of_word[word] != kind) {
        word++;
    }
    const char *initial[FIELD_COUNT] = {kinds[word],
                                        subject, [FIELD_EFFORT] = effort_names[EFFORT_QUICK]};
    struct form form = {
        .title = "What if",
        .intro = "Runs the week again with this change and shows the difference. "
                 "The official runs are left alone.",
        .accept = "Run",
        .fields = fields,
        .field_count = FIELD_COUNT,
        .initial = initial,
        .first_field = named && kind != CHANGE_OUT && kind != CHANGE_IN ? FIELD_VALUE : FIELD_KIND,
        .submit = submit,
        .context = &asking};
    if (form_run(screen->display, &form)) {
        struct screen *shown = screen_show(screen, &view_what_if);
        what_if_free(shown->state);
        *(struct what_if *)shown->state = asking.result;
        screen_turn_to(shown, 0);
    }
}

void what_if_ask(struct screen *screen, enum change_kind kind, const char *subject)
{
    ask((struct what_if_form){.screen = screen}, kind, subject);
}

void what_if_extend(struct screen *screen)
{
    ask((struct what_if_form){.screen = screen, .earlier = screen->state}, CHANGE_ALL_IN, NULL);
}

void what_if_resume(struct screen *screen)
{
    struct asked_what_if asked;
    struct error error;
    enum status status = thorough_last_what_if(screen->week, &asked, &error);
    struct what_if last = {.settings = asked.settings};
    for (int at = 0; at < asked.change_count; at++) {
        add_change(&last, asked.changes[at]);
    }
    asked_what_if_free(&asked);
    if (status == STATUS_OK) {
        status = run(screen, &last, &error);
    }
    if (screen_report(screen, status, &error, NULL)) {
        what_if_free(screen->state);
        *(struct what_if *)screen->state = last;
        screen_turn_to(screen, 0);
    } else {
        what_if_free(&last);
    }
}
