/* Any bytes as a theme, and each of their lines as what a person types: an hour, mail addresses,
 * a table's filter and a rate. */
#include <string.h>

#include "core/oasis/address.h"
#include "core/settlement/rates.h"
#include "core/week/hour.h"
#include "tests/fuzz/fuzz.h"
#include "tui/widgets/match.h"
#include "tui/widgets/theme.h"

/* One that is refused changes nothing. */
static void read_theme(const char *bytes, size_t size)
{
    static const struct theme blank;
    struct theme theme = blank;
    struct error error;
    enum status status = theme_parse(&theme, "any.theme", bytes, size, &error);
    assert(status == STATUS_OK || memcmp(&theme, &blank, sizeof theme) == 0);
}

/* The clocks go back in this week. */
static void read_hour(const char *text)
{
    static struct calendar calendar = {.saturday = {2020, 10, 31}, .hours = WEEK_HOURS};
    if (calendar.days == 0) {
        calendar_lay_out(&calendar);
    }
    int hour = NONE;
    int again = NONE;
    struct error error;
    if (hour_parse(&calendar, text, &hour, &error) == STATUS_OK) {
        hour_parse(&calendar, hour_text(&calendar, hour).text, &again, &error);
        assert(hour >= 0 && hour < WEEK_HOURS && again == hour);
    }
}

static void read_filter(const char *text)
{
    struct listing listing;
    listing_start(&listing, "offer,#mw");
    listing_text(&listing, "WIND");
    listing_text(&listing, "12.5");
    struct match match;
    match_start(&match, &listing, text);
    match_row(&match, 0);
    match_free(&match);
    listing_free(&listing);
}

static void read_rate(const char *text)
{
    struct rate credit = {.rider = (char[]){"MVLMR"}, .item = (char[]){"credit"}, .blank = true};
    struct error error;
    struct findings findings = {0};
    enum status status = rates_fill(&(struct rates){&credit, 1}, text, &findings, &error);
    findings_free(&findings);
    assert((status == STATUS_OK) == credit.filled);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_theme((const char *)data, size);
    char *text = strndup((const char *)data, size);
    char *rest = text;
    for (const char *line = strsep(&rest, "\n"); line != NULL; line = strsep(&rest, "\n")) {
        read_hour(line);
        read_filter(line);
        read_rate(line);
        assert(address_count(line) == 0 || strchr(line, '\r') == NULL);
    }
    free(text);
    return 0;
}
