/* What an adjustment would do, before it is applied. Its state is a struct adjust_preview. */
#include "tui/actions/review/adjust.h"
#include "tui/views/panes/changes.h"
#include "tui/widgets/form.h"

static enum status load(struct screen *screen, struct error *error)
{
    const struct adjust_preview *preview = screen->state;
    if (screen->table->column_count > 0 && screen->generation != screen->week->generation) {
        table_free(screen->table);
        adjust_preview_free(screen->state);
        *(struct adjust_preview *)screen->state = (struct adjust_preview){0};
    }
    if (preview->summary == NULL) {
        return FAIL(error, STATUS_REFUSED, "The week has changed since this preview. Press Esc.");
    }
    changes_fill(screen, &preview->changes);
    screen_caption(screen, "not applied yet");
    return STATUS_OK;
}

static void draw(struct screen *screen, struct canvas canvas)
{
    const struct adjust_preview *preview = screen->state;
    changes_draw(screen, preview->summary, canvas);
}

static void release(struct screen *screen)
{
    adjust_preview_free(screen->state);
}

static enum status submit(void *context, const char *const *values, struct error *error)
{
    struct screen *screen = context;
    const struct adjust_preview *preview = screen->state;
    if (screen->generation != screen->week->generation) {
        return FAIL(error, STATUS_REFUSED, "The week has changed since this preview. Press Esc.");
    }
    dialog_busy(screen->display, "Applying the adjustment.", -1);
    return adjust_apply(screen->week, &preview->adjustment, values[0], NULL, error);
}

static void apply(struct screen *screen)
{
    if (screen_may(screen, ROLE_OPERATOR) &&
        form_ask_reason(screen->display, "Apply the adjustment",
                        "Hold Harmless and the grants are redone. It can be undone.", "Apply",
                        submit, screen)) {
        screen_report(screen, STATUS_OK, NULL, "Applied. Hold Harmless and the grants are redone.");
        screen_turn_to(screen_show(screen, &view_adjustments), 1);
    }
}

static const struct binding bindings[] = {
    {{'a'}, "Apply", "Apply the adjustment, with a reason", apply, OPERATOR_EDIT},
    {{0}, NULL, NULL, NULL, 0},
};

const struct view view_preview = {
    .name = "preview",
    .title = "Adjustment preview",
    .summary = "its cost, and the violations cleared and made",
    .detail = true,
    .needs = NEEDS_RUN_1,
    .state_size = sizeof(struct adjust_preview),
    .load = load,
    .draw = draw,
    .release = release,
    .bindings = bindings,
};
