#include "tui/views/tasks/import.h"

#include "tui/actions/inputs/import.h"
#include "tui/widgets/form.h"

static void show_errors(struct screen *screen, const struct findings *findings)
{
    struct buffer text = {0};
    buffer_print(&text, "Nothing was imported. Mend these in the folder, and import it again.\n\n");
    for (int at = 0; at < findings->count; at++) {
        if (findings->items[at].severity == SEVERITY_ERROR) {
            char *line = finding_text(&findings->items[at]);
            buffer_print(&text, "%s\n", line);
            free(line);
        }
    }
    char *title = text_format("Errors: %d", findings_errors(findings));
    dialog_text(screen->display, title, text.bytes);
    free(title);
    buffer_free(&text);
}

static bool agrees_to_replace(struct screen *screen, const char *name)
{
    char *question =
        text_format("There is a week named %s, with other inputs. Replacing them marks "
                    "its runs as stale. The earlier inputs stay on record.",
                    name);
    bool agreed = dialog_confirm(screen->display, "Replace the inputs?", question, "Replace");
    free(question);
    return agreed;
}

static void open_imported(struct screen *screen, const struct import_result *result)
{
    int warnings = result->findings.total[SEVERITY_WARNING];
    if (!screen_open_week(screen, result->name)) {
        return;
    }
    screen = screen_show(screen, &view_week);
    if (result->unchanged) {
        screen_say(screen, STYLE_TEXT, "%s was here already, with the same inputs.", result->name);
    } else if (warnings > 0) {
        screen_say(screen, STYLE_WARNING, MARK_DONE " Imported %s. Warnings: %d, under Validation.",
                   result->name, warnings);
    } else {
        screen_say(screen, STYLE_GOOD, MARK_DONE " Imported %s.", result->name);
    }
}

static enum status take_reason(void *context, const char *const *values, struct error *error)
{
    (void)error;
    *(char **)context = text_copy(values[0]);
    return STATUS_OK;
}

/* False if the folder was refused, so that its path can be corrected. */
static bool import_from(struct screen *screen, struct import_request request)
{
    struct import_result result;
    struct error error;
    dialog_busy(screen->display, "Reading and checking the week.", -1);
    enum status status = import_week(screen->session, &request, &result, &error);
    if (result.name_taken && agrees_to_replace(screen, result.name)) {
        findings_free(&result.findings);
        request.replace = true;
        status = import_week(screen->session, &request, &result, &error);
    }
    char *reason = NULL;
    if (result.reason_wanted && form_ask_reason(screen->display, "A reason is needed",
                                                error.message, "Replace", take_reason, &reason)) {
        findings_free(&result.findings);
        request.reason = reason;
        status = import_week(screen->session, &request, &result, &error);
    }
    free(reason);
    if (status == STATUS_OK) {
        open_imported(screen, &result);
    } else if (findings_errors(&result.findings) > 0) {
        show_errors(screen, &result.findings);
    } else if (!result.name_taken) {
        screen_report(screen, status, &error, NULL);
    }
    findings_free(&result.findings);
    return status == STATUS_OK || result.name_taken;
}

void import_ask(struct screen *screen)
{
    char *path = NULL;
    bool finished = !screen_may(screen, ROLE_OPERATOR);
    while (!finished) {
        char *typed = dialog_path(screen->display, "Import a week",
                                  "The folder with the week's CSV files and savecases:", path);
        free(path);
        path = typed;
        finished = path == NULL || import_from(screen, (struct import_request){.folder = path});
    }
    free(path);
}

void import_canned(struct screen *screen)
{
    if (screen_may(screen, ROLE_OPERATOR)) {
        import_from(screen, (struct import_request){.folder = CANNED_FOLDER, .embedded = true});
    }
}

void import_welcome(struct screen *screen)
{
    static const struct menu_item choices[] = {
        {'c', "Open the canned week", "a made-up week to look around in"},
        {'i', "Import a week folder", "your own CSV files and savecases"},
    };
    if (screen->session->read_only || screen->session->role != ROLE_OPERATOR) {
        return;
    }
    int chosen = dialog_menu(screen->display, "Welcome. This database has no weeks yet", choices,
                             COUNT_OF(choices), 0);
    if (chosen == 0) {
        import_canned(screen);
    } else if (chosen == 1) {
        import_ask(screen);
    }
}
