#include "core/run/cycle_progress.h"

static bool pass_on(void *context, const struct solve_progress *own)
{
    const struct cycle_progress *progress = context;
    double planned = progress->done + progress->step + progress->later;
    struct solve_progress whole = *own;
    whole.fraction = planned > 0 ? (progress->done + own->fraction * progress->step) / planned : 0;
    return progress->watcher->progress(progress->watcher->context, &whole);
}

struct solve_settings cycle_progress_step(struct cycle_progress *progress, double step,
                                          double later)
{
    *progress =
        (struct cycle_progress){progress->watcher, progress->done + progress->step, step, later};
    struct solve_settings settings = *progress->watcher;
    if (settings.progress != NULL) {
        settings.progress = pass_on;
        settings.context = progress;
    }
    return settings;
}
