#include "tui/views/tasks/export.h"

#include <ctype.h>
#include <unistd.h>

#include "tui/actions/decision/export.h"

enum {
    CHOICE_WHOLE,
    CHOICE_INPUTS,
    FIRST_PARTICIPANT
};

char *export_suggest(const char *week, const char *what, const char *extension)
{
    char *stem = text_format("%s-%s", week, what);
    for (char *at = stem; *at != '\0'; at++) {
        if (!isalnum((unsigned char)*at) && (*at != '-' || at == stem)) {
            *at = '_';
        }
    }
    char *path = text_format("%s%s", stem, extension);
    for (int number = 2; access(path, F_OK) == 0; number++) {
        free(path);
        path = text_format("%s-%d%s", stem, number, extension);
    }
    free(stem);
    return path;
}

/* `*name` is a word for the folder: for a participant, its name. The caller frees it. */
static int choose(struct screen *screen, char **name)
{
    const struct week *week = &screen->week->study->week;
    int count = FIRST_PARTICIPANT + week->participant_count;
    struct menu_item *items = NEW(struct menu_item, count);
    items[CHOICE_WHOLE] =
        (struct menu_item){'x', "The ICT's package", "inputs, results and records"};
    items[CHOICE_INPUTS] = (struct menu_item){'i', "The inputs", "as a week folder"};
    for (int at = 0; at < week->participant_count; at++) {
        items[FIRST_PARTICIPANT + at] =
            (struct menu_item){0, week->participants[at].name, "this participant's part only"};
    }
    int chosen = dialog_menu(screen->display, "Export", items, count, CHOICE_WHOLE);
    *name = text_copy(chosen >= FIRST_PARTICIPANT ? items[chosen].label
                      : chosen == CHOICE_INPUTS   ? "inputs"
                                                  : "package");
    free(items);
    return chosen;
}

static bool write_to(struct screen *screen, int chosen, const char *name, const char *path)
{
    struct error error;
    dialog_busy(screen->display, "Writing the files.", -1);
    enum status status =
        chosen == CHOICE_INPUTS
            ? export_inputs(screen->week, path, &error)
            : export_package(screen->week, path, chosen == CHOICE_WHOLE ? NULL : name, &error);
    char *done = text_format("Exported to %s%s", path,
                             screen->session->read_only ? " (read-only: not on record)" : "");
    screen_report(screen, status, &error, done);
    free(done);
    return status == STATUS_OK;
}

void export_ask(struct screen *screen)
{
    struct error error;
    if (!screen_report(screen, opened_week_need(screen->week, DEPTH_INPUTS, &error), &error,
                       NULL)) {
        return;
    }
    char *name = NULL;
    int chosen = choose(screen, &name);
    if (chosen != NONE && chosen != CHOICE_INPUTS &&
        !screen_report(screen, export_package_allowed(screen->week, &error), &error, NULL)) {
        chosen = NONE;
    }
    char *path = chosen != NONE ? export_suggest(screen->week->state.name, name, "") : NULL;
    char *question = chosen == CHOICE_INPUTS
                         ? text_copy("A new folder for the inputs:")
                         : text_format("The week is %s. A new folder for the package:",
                                       export_week_status(screen->week));
    for (bool finished = path == NULL; !finished;) {
        char *typed = dialog_path(screen->display, "Export", question, path);
        free(path);
        path = typed;
        finished = path == NULL || write_to(screen, chosen, name, path);
    }
    free(question);
    free(path);
    free(name);
}
