/* The main loop: catch up with the database, draw, and wait for a key. */
#include "tui/views/frame/frame.h"
#include "tui/views/tasks/import.h"

enum {
    TICK_MILLISECONDS = 250,
    LOADING_TICK_MILLISECONDS = 5,
};

static const struct view *const views[] = {
#define VIEW(name) &view_##name,
#include "views.list"
#undef VIEW
};

enum status workstation_find_view(const char *name, const struct view **view, struct error *error)
{
    struct buffer names = {0};
    *view = NULL;
    for (int at = 0; at < COUNT_OF(views); at++) {
        if (!views[at]->detail) {
            *view = text_equal(views[at]->name, name) ? views[at] : *view;
            buffer_print(&names, " %s", views[at]->name);
        }
    }
    if (*view == NULL) {
        error_set(error, "there is no screen '%s'; the screens are%s", name, names.bytes);
    }
    buffer_free(&names);
    return *view != NULL ? STATUS_OK : STATUS_USAGE;
}

static int compare_order(const void *left, const void *right)
{
    return (*(const struct view *const *)left)->order - (*(const struct view *const *)right)->order;
}

static void start_screens(struct workstation *workstation)
{
    const struct workstation_options *options = workstation->options;
    const struct view **ordered = COPY(const struct view *, views, COUNT_OF(views));
    qsort(ordered, COUNT_OF(views), sizeof(const struct view *), compare_order);
    workstation->screens = NEW(struct screen, COUNT_OF(views));
    for (int at = 0; at < COUNT_OF(views); at++) {
        if (options->session != NULL ? !ordered[at]->detail : ordered[at] == options->view) {
            screen_start(&workstation->screens[workstation->screen_count++], workstation,
                         ordered[at], "");
        }
    }
    free(ordered);
    workstation->current = &workstation->screens[0];
}

/* Opens the week that was asked for, or the only one. `*count` is how many there are to choose. */
static enum status open_first_week(struct workstation *workstation, int *count, struct error *error)
{
    const struct workstation_options *options = workstation->options;
    *count = 1;
    if (options->session == NULL || options->week != NULL) {
        return options->session != NULL ? current_week_open(workstation, options->week, error)
                                        : STATUS_OK;
    }
    struct week_state *states = NULL;
    enum status status = session_weeks(options->session, &states, count, error);
    if (status == STATUS_OK && *count == 1) {
        status = current_week_open(workstation, states[0].name, error);
    }
    free(states);
    return status;
}

static void announce_end(struct screen *screen, const struct job *job)
{
    if (job->state == JOB_DONE) {
        screen_say(screen, STYLE_GOOD, MARK_DONE " The run has finished.");
    } else if (job->state == JOB_CANCELLED) {
        screen_say(screen, STYLE_WARNING, "The run was cancelled.");
    } else {
        screen_say(screen, STYLE_BAD, MARK_FAILED " The run has %s: see the Runs screen.",
                   job->state == JOB_DEAD ? "died" : "failed");
    }
}

/* True if anyone has changed the database. */
static bool catch_up(struct workstation *workstation)
{
    struct session *session = workstation->options->session;
    int64_t version = session != NULL ? session_version(session) : 0;
    if (version == workstation->seen_version) {
        return false;
    }
    workstation->seen_version = version;
    struct opened_week *week = workstation->week;
    if (week == NULL) {
        workstation->changes++;
        return true;
    }
    struct error error;
    if (opened_week_refresh(week, NULL, &error) != STATUS_OK) {
        screen_say(workstation->current, STYLE_BAD, MARK_FAILED " %s", error.message);
        workstation->changes++;
    }
    bool running = week->state.job.state == JOB_RUNNING;
    if (workstation->was_running && !running) {
        announce_end(workstation->current, &week->state.job);
    }
    /* A run writes its progress all the time, which is no reason to list the results again. */
    if (!running || !workstation->was_running || week->generation != workstation->seen_generation) {
        workstation->changes++;
    } else if (workstation->current->view->needs <= NEEDS_WEEK) {
        screen_reload(workstation->current);
    }
    workstation->was_running = running;
    workstation->seen_generation = week->generation;
    return true;
}

static bool loading(const struct workstation *workstation)
{
    return workstation->week != NULL && opened_week_loading(workstation->week);
}

/* Uses the time in which a person reads one screen to get the others ready, a little at a time.
 * True if there is more to do. */
static bool work_ahead(struct workstation *workstation)
{
    struct opened_week *week = workstation->week;
    if (week == NULL || workstation->unreadable) {
        return false;
    }
    if (week->depth < (week->state.cycle_id != 0 ? DEPTH_RESULTS : DEPTH_INPUTS)) {
        struct error ignored; /* the screen that needs it will say */
        workstation->unreadable = opened_week_need(week, week->depth + 1, &ignored) != STATUS_OK;
        return true;
    }
    for (int at = 0; at < workstation->screen_count && week->cycle != NULL; at++) {
        struct screen *screen = &workstation->screens[at];
        if (screen->view->work_ahead != NULL && screen->view->work_ahead(screen)) {
            return true;
        }
    }
    return false;
}

static int next_key(struct workstation *workstation)
{
    struct terminal *terminal = workstation->display.terminal;
    int key = terminal_key(terminal, 0);
    while (key == PRESS_NOTHING && loading(workstation)) {
        key = terminal_key(terminal, LOADING_TICK_MILLISECONDS);
    }
    while (key == PRESS_NOTHING && !screen_outdated(workstation->current) &&
           work_ahead(workstation)) {
        key = terminal_key(terminal, 0);
    }
    bool due = key != PRESS_NOTHING || screen_outdated(workstation->current);
    return due ? key : terminal_key(terminal, TICK_MILLISECONDS);
}

static void serve(struct workstation *workstation)
{
    const struct workstation_options *options = workstation->options;
    struct terminal *terminal = workstation->display.terminal;
    bool pressed = true;
    while (!workstation->leaving) {
        bool changed = catch_up(workstation);
        if (options->session != NULL && options->session->revoked) {
            return;
        }
        if (workstation->week != NULL && !workstation->unreadable) {
            opened_week_load_ahead(workstation->week);
        }
        /* A screen that would have to wait for its week is drawn empty at once, and filled later.
         */
        if (!loading(workstation) || workstation->current->view->needs <= NEEDS_WEEK) {
            screen_prepare(workstation->current);
        }
        if (options->lesson != NULL && (pressed || changed)) {
            free(workstation->lesson);
            workstation->lesson = options->lesson(options->context, workstation->current);
        }
        chrome_draw(workstation, terminal_begin(terminal));
        if (!terminal_keys_waiting(terminal)) {
            terminal_show(terminal);
        }
        int key = next_key(workstation);
        pressed = key != PRESS_NOTHING;
        if (key == PRESS_CLOSED) {
            workstation->leaving = true;
        } else if (pressed) {
            free(workstation->message);
            workstation->message = NULL;
            screen_prepare(workstation->current);
            keymap_press(workstation->current, key);
            screens_free_closed(workstation);
        }
    }
}

static void free_workstation(struct workstation *workstation)
{
    while (workstation->current->below != NULL) {
        screen_close(workstation->current);
    }
    screens_free_closed(workstation);
    for (int at = 0; at < workstation->screen_count; at++) {
        screen_free(&workstation->screens[at]);
    }
    free(workstation->screens);
    current_week_close(workstation->week);
    free(workstation->theme);
    free(workstation->message);
    free(workstation->lesson);
}

static const struct week *week_in_memory(void *context)
{
    const struct opened_week *week = ((const struct workstation *)context)->week;
    return week != NULL && week->study != NULL ? &week->study->week : NULL;
}

enum status workstation_run(const struct workstation_options *options, struct error *error)
{
    struct workstation workstation = {.options = options, .changes = 1};
    workstation.display =
        (struct display){.backdrop = chrome_draw, .week = week_in_memory, .context = &workstation};
    start_screens(&workstation);
    const char *theme_name = options->theme != NULL ? options->theme : getenv("WPP_THEME");
    theme_name = theme_name != NULL && theme_name[0] != '\0' ? theme_name : NULL;
    struct theme theme;
    int week_count = 0;
    enum status status = appearance_read(theme_name, &theme, error);
    if (status == STATUS_OK) {
        status = open_first_week(&workstation, &week_count, error);
    }
    if (status == STATUS_OK) {
        status = terminal_open(&workstation.display.terminal, options->ascii, error);
    }
    if (status == STATUS_OK) {
        appearance_use(&workstation, theme_name, &theme);
        struct screen *screen =
            screen_show(workstation.current, options->view != NULL ? options->view : &view_weeks);
        if (options->view == NULL && workstation.week != NULL) {
            screen_show_first(screen);
        }
        if (week_count == 0 && options->view == NULL) {
            screen_prepare(screen);
            import_welcome(screen);
        }
        serve(&workstation);
        terminal_close(workstation.display.terminal);
    }
    if (status == STATUS_OK && options->session != NULL && options->session->revoked) {
        status = FAIL(error, STATUS_REFUSED, "the role of %s has changed; start again",
                      options->session->login);
    }
    free_workstation(&workstation);
    return status;
}
