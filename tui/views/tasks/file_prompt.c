#include "tui/views/tasks/file_prompt.h"

#include <string.h>

#include "tui/views/tasks/export.h"

static char *suggest(const struct screen *screen, const char *suggestion)
{
    const char *extension = strchrnul(suggestion, '.');
    char *what = text_format("%.*s", (int)(extension - suggestion), suggestion);
    char *path = export_suggest(screen->week->state.name, what, extension);
    free(what);
    return path;
}

static void add_findings(struct buffer *text, const struct findings *findings,
                         enum severity severity)
{
    for (int at = 0; at < findings->count; at++) {
        if (findings->items[at].severity == severity) {
            char *line = finding_text(&findings->items[at]);
            buffer_print(text, "%s: %s\n", severity_names[severity], line);
            free(line);
        }
    }
}

static bool attempt(struct screen *screen, const struct file_prompt *prompt, const char *path)
{
    struct file_outcome outcome = {0};
    dialog_busy(screen->display, "One moment.", -1);
    enum status status = prompt->work(screen, path, &outcome);
    add_findings(&outcome.warning, &outcome.findings, SEVERITY_ERROR);
    add_findings(&outcome.warning, &outcome.findings, SEVERITY_WARNING);
    if (status != STATUS_OK && findings_errors(&outcome.findings) > 0) {
        dialog_text(screen->display, "Refused: nothing is changed", outcome.warning.bytes);
    } else if (screen_report(screen, status, &outcome.error, outcome.done.bytes) &&
               outcome.warning.size > 0) {
        dialog_text(screen->display, "Done; please note", outcome.warning.bytes);
    }
    buffer_free(&outcome.done);
    buffer_free(&outcome.warning);
    findings_free(&outcome.findings);
    return status == STATUS_OK;
}

void file_prompt_ask(struct screen *screen, const struct file_prompt *prompt)
{
    char *path = prompt->suggestion != NULL ? suggest(screen, prompt->suggestion) : NULL;
    for (bool finished = false; !finished;) {
        char *typed = dialog_path(screen->display, prompt->title, prompt->question, path);
        free(path);
        path = typed;
        finished = path == NULL || attempt(screen, prompt, path);
    }
    free(path);
}
