/* The keys that move through the week, in a heat map or a table of hours. */
#include "core/week/hour.h"
#include "tui/views/frame/frame.h"

static const struct calendar *calendar_of(struct screen *screen)
{
    struct error error;
    if (screen->map.heat != NULL) {
        return screen->map.calendar;
    }
    if (opened_week_need(screen->week, DEPTH_INPUTS, &error) != STATUS_OK) {
        screen_report(screen, STATUS_FAILED, &error, NULL);
        return NULL;
    }
    return &screen->week->study->week.calendar;
}

static void jump(struct screen *screen)
{
    const struct calendar *calendar = calendar_of(screen);
    char *text = calendar == NULL ? NULL
                                  : dialog_line(screen->display, "Go to day and hour ending:",
                                                "Mon 16, Tue, or hour 64", NULL, NULL, NULL);
    struct error error;
    int hour = 0;
    if (text != NULL && hour_parse(calendar, text, &hour, &error) == STATUS_OK) {
        screen_go_to_hour(screen, hour);
    } else if (text != NULL) {
        screen_say(screen, STYLE_BAD, MARK_FAILED " %s", error.message);
    }
    free(text);
}

static void move_days(struct screen *screen, int days)
{
    const struct calendar *calendar = calendar_of(screen);
    if (calendar != NULL) {
        int hour = int_min(screen_hour(screen), calendar->hours - 1);
        int day = int_clamp(calendar->day[hour] + days, 0, calendar->days - 1);
        int same = calendar_find(calendar, day, calendar->hour_ending[hour]);
        screen_go_to_hour(screen, same != NONE ? same : calendar->day_start[day]);
    }
}

static void next_day(struct screen *screen)
{
    move_days(screen, 1);
}

static void previous_day(struct screen *screen)
{
    move_days(screen, -1);
}

const struct binding hour_bindings[] = {
    {{'t'}, "Time", "Go to a day and hour ending", jump, 0},
    {{']'}, NULL, "The same hour of the next day", next_day, 0},
    {{'['}, NULL, "The same hour of the day before", previous_day, 0},
    {{0}, NULL, NULL, NULL, 0},
};

static void move_cells(struct screen *screen, int cells)
{
    screen_go_to_hour(
        screen, heatmap_move(&screen->map, table_row(screen->table), screen_hour(screen), cells));
}

static void later(struct screen *screen)
{
    move_cells(screen, 1);
}

static void earlier(struct screen *screen)
{
    move_cells(screen, -1);
}

static void peak(struct screen *screen)
{
    screen_go_to_hour(screen, heatmap_peak(&screen->map, table_row(screen->table)));
}

static void zoom_in(struct screen *screen)
{
    /* A wide window shows single hours from the start. */
    bool hourly = screen->map.zoom != ZOOM_WEEK || screen->map.step == 1;
    screen->map.zoom = hourly ? ZOOM_FIGURES : ZOOM_HOURS;
}

static void zoom_out(struct screen *screen)
{
    screen->map.zoom = screen->map.zoom == ZOOM_FIGURES ? ZOOM_HOURS : ZOOM_WEEK;
}

static void zoom_round(struct screen *screen)
{
    if (screen->map.zoom == ZOOM_FIGURES) {
        screen->map.zoom = ZOOM_WEEK;
    } else {
        zoom_in(screen);
    }
}

const struct binding map_bindings[] = {
    {{PRESS_RIGHT, 'l'}, NULL, "Later", later, 0},
    {{PRESS_LEFT, 'h'}, NULL, "Earlier", earlier, 0},
    {{'z'}, "Zoom", "Zoom: the week, single hours, their figures", zoom_round, 0},
    {{'+', '='}, NULL, "Zoom in", zoom_in, 0},
    {{'-'}, NULL, "Zoom out", zoom_out, 0},
    {{'p'}, NULL, "The row's peak or worst hour", peak, 0},
    {{0}, NULL, NULL, NULL, 0},
};
