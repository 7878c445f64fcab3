/* week.csv and penalties.csv. */
#include <limits.h>
#include <string.h>
#include <strings.h>

#include "core/week/build/builder.h"

/* Lets a week without a usable start be laid out all the same. */
static const struct date any_saturday = {2000, 1, 1};

void build_days(const char *text, bool days[WEEK_DAYS])
{
    for (int day = 0; day < WEEK_DAYS; day++) {
        days[day] = text[0] == '\0' || strstr(text, weekday_names[day]) != NULL;
    }
}

static struct entry setting_entry(struct week_builder *builder, const char *setting)
{
    const struct sheet *sheet = &builder->week->submission->sheets[TABLE_WEEK];
    return entry_at(builder, TABLE_WEEK, sheet_find(sheet, "setting", setting));
}

static bool setting_refused(struct week_builder *builder, const char *setting)
{
    struct entry entry = setting_entry(builder, setting);
    return entry.row != NONE ? entry_damaged(&entry) : builder->nameless[TABLE_WEEK];
}

static int setting_integer(const struct week_builder *builder, const char *setting)
{
    return (int)strtol(submission_setting(builder->week->submission, setting), NULL, 10);
}

static void check_rows(struct week_builder *builder)
{
    struct names seen = {0};
    for (struct entry entry = entries(builder, TABLE_WEEK); entry_next(&entry);) {
        entry_define(&entry, "setting", &seen, entry.row);
    }
    names_free(&seen);
    const struct table_spec *spec = &week_tables[TABLE_WEEK];
    for (int at = 0; at < spec->setting_count; at++) {
        const char *name = spec->settings[at].name;
        if (spec->settings[at].required && !setting_refused(builder, name) &&
            submission_setting(builder->week->submission, name)[0] == '\0') {
            builder_error(builder, TABLE_WEEK, "the setting %s is required, and is missing", name);
        }
    }
}

static void read_start(struct week_builder *builder)
{
    struct date start = canonical_date(submission_setting(builder->week->submission, "start"));
    bool usable = date_valid(start);
    if (usable && date_weekday(start) != SATURDAY) {
        struct entry entry = setting_entry(builder, "start");
        enum weekday weekday = date_weekday(start);
        entry_error(&entry, "value",
                    "start must be a Saturday, but %s is a %s; the Saturday before is %s",
                    date_text(start).text, weekday_names[weekday],
                    date_text(date_plus(start, -(int)weekday)).text);
        usable = false;
    }
    builder->week->calendar.saturday = usable ? start : any_saturday;
    builder->start_known = usable;
}

static void read_calendar(struct week_builder *builder)
{
    struct calendar *calendar = &builder->week->calendar;
    read_start(builder);
    builder->hours_known = !setting_refused(builder, "hours");
    calendar->hours = setting_integer(builder, "hours");
    calendar->on_peak_from = setting_integer(builder, "on_peak_from");
    calendar->on_peak_to = setting_integer(builder, "on_peak_to");
    build_days(submission_setting(builder->week->submission, "on_peak_days"),
               calendar->on_peak_day);
    if (calendar->on_peak_from > calendar->on_peak_to &&
        !setting_refused(builder, "on_peak_from") && !setting_refused(builder, "on_peak_to")) {
        builder_error(builder, TABLE_WEEK, "on_peak_from, %d, is after on_peak_to, %d",
                      calendar->on_peak_from, calendar->on_peak_to);
    }
    calendar_lay_out(calendar);
}

static void read_home_areas(struct week_builder *builder)
{
    struct week *week = builder->week;
    const char *text = submission_setting(week->submission, "home_areas");
    if (strcasecmp(text, "all") == 0) {
        return;
    }
    while (*text != '\0') {
        char *end = NULL;
        long area = strtol(text, &end, 10);
        if (end > text && (*end == '.' || *end == ',') && end[1] == '0') {
            end += 1 + strspn(end + 1, "0"); /* a spreadsheet may show area 1 as 1.00 */
        }
        if (end == text || (*end != ' ' && *end != '\0') || area < 0 || area > INT_MAX) {
            struct entry entry = setting_entry(builder, "home_areas");
            entry_error(&entry, "value",
                        "home_areas takes area numbers with spaces between them, or all");
            week->home_area_count = 0;
            return;
        }
        *APPEND(int, week->home_areas, week->home_area_count) = (int)area;
        text = end;
    }
}

static void read_penalties(struct week_builder *builder)
{
    for (int constraint = 0; constraint < CONSTRAINT_COUNT; constraint++) {
        builder->week->penalty[constraint] = constraint_specs[constraint].default_penalty;
    }
    struct names seen = {0};
    for (struct entry entry = entries(builder, TABLE_PENALTIES); entry_next(&entry);) {
        int constraint = sheet_keyword(entry.sheet, entry.row, "constraint");
        if (constraint != NONE && entry_define(&entry, "constraint", &seen, constraint)) {
            builder->week->penalty[constraint] = entry_number(&entry, "price");
        }
    }
    names_free(&seen);
}

static void read_rules(struct week_builder *builder)
{
    struct week *week = builder->week;
    week->rules = setting_integer(builder, "rules");
    week->control_area = submission_setting(week->submission, "control_area");
    week->dc_lines =
        week->rules >= 2 && text_equal(submission_setting(week->submission, "dc_lines"), "yes");
}

void build_settings(struct week_builder *builder)
{
    check_rows(builder);
    builder->week->name = submission_setting(builder->week->submission, "name");
    read_rules(builder);
    read_calendar(builder);
    read_home_areas(builder);
    read_penalties(builder);
}
