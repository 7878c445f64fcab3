#include "core/input/unit_of_measure.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "core/base/utf8.h"

enum {
    SPELLING_BYTES = 48
};

enum quantity {
    QUANTITY_UNKNOWN,
    QUANTITY_COUNT,
    QUANTITY_POWER,
    QUANTITY_ENERGY,
    QUANTITY_HEAT,
    QUANTITY_MONEY,
    QUANTITY_TIME,
    QUANTITY_VOLTAGE,
};

struct known_unit {
    enum quantity quantity;
    double size;
    const char *spellings; /* each between spaces */
};

#define BTU_IN_A_KILOJOULE 0.947817120313317

/* MBtu and M$ are left out, since M is a thousand to some and a million to others. So is Mcf, whose
 * heat depends on the gas. */
static const struct known_unit measures[] = {
    {QUANTITY_COUNT, 1, " start 1 "},
    {QUANTITY_COUNT, 0.01, " % percent pct "},
    {QUANTITY_POWER, 1, " kw kilowatt kilowatts "},
    {QUANTITY_POWER, 1e3, " mw mwe megawatt megawatts "},
    {QUANTITY_POWER, 1e6, " gw "},
    {QUANTITY_ENERGY, 1, " kwh kwhr "},
    {QUANTITY_ENERGY, 1e3, " mwh mwhr "},
    {QUANTITY_ENERGY, 1e6, " gwh "},
    {QUANTITY_HEAT, 1, " btu "},
    {QUANTITY_HEAT, 1e3, " kbtu "},
    {QUANTITY_HEAT, 1e5, " therm therms "},
    {QUANTITY_HEAT, 1e6, " mmbtu dth dekatherm "},
    {QUANTITY_HEAT, BTU_IN_A_KILOJOULE, " kj "},
    {QUANTITY_HEAT, 1e3 * BTU_IN_A_KILOJOULE, " mj "},
    {QUANTITY_HEAT, 1e6 * BTU_IN_A_KILOJOULE, " gj "},
    {QUANTITY_MONEY, 1, " mill mills "},
    {QUANTITY_MONEY, 10, " \u00A2 c ct cent cents "},
    {QUANTITY_MONEY, 1e3, " $ us$ usd dollar dollars "},
    {QUANTITY_MONEY, 1e6, " k$ $k kusd $000 $000s $1000 $1000s thousand$ $thousands "},
    {QUANTITY_TIME, 1, " s sec second seconds "},
    {QUANTITY_TIME, 60, " min mins minute minutes "},
    {QUANTITY_TIME, 3600, " h hr hrs hour hours "},
    {QUANTITY_TIME, 86400, " d day days "},
    {QUANTITY_VOLTAGE, 1, " v volts "},
    {QUANTITY_VOLTAGE, 1e3, " kv "},
};

struct ratio {
    struct known_unit over;
    struct known_unit under;
};

static struct known_unit find_measure(const char *spelling, size_t length)
{
    char word[SPELLING_BYTES + 2];
    snprintf(word, sizeof word, " %.*s ", (int)length, spelling);
    for (int at = 0; at < COUNT_OF(measures); at++) {
        if (strstr(measures[at].spellings, word) != NULL) {
            return measures[at];
        }
    }
    return (struct known_unit){QUANTITY_UNKNOWN, 0, ""};
}

static struct ratio parse_ratio(const char *written)
{
    char plain[SPELLING_BYTES] = "";
    size_t length = 0;
    for (; *written != '\0' && length + 1 < sizeof plain; written++) {
        size_t space = utf8_space(written);
        written += space > 0 ? space - 1 : 0;
        if (space == 0 && strchr("()[]{}\"'_-.,:", *written) == NULL) {
            plain[length++] = (char)tolower((unsigned char)*written);
        }
    }
    const char *over = text_starts_with(plain, "in") ? plain + 2 : plain;
    const char *slash = strchr(over, '/');
    const char *mark = slash != NULL ? slash : strstr(over, "per");
    if (mark == NULL || mark == over) {
        return (struct ratio){find_measure(over, strlen(over)), measures[0]};
    }
    const char *under = mark + (slash != NULL ? 1 : strlen("per"));
    return (struct ratio){find_measure(over, (size_t)(mark - over)),
                          find_measure(under, strlen(under))};
}

static bool is_known(struct ratio ratio)
{
    return ratio.over.quantity != QUANTITY_UNKNOWN && ratio.under.quantity != QUANTITY_UNKNOWN;
}

double measure_factor(const char *written, const char *wanted)
{
    struct ratio from = parse_ratio(written);
    struct ratio to = parse_ratio(wanted);
    if (!is_known(from) || from.over.quantity != to.over.quantity ||
        from.under.quantity != to.under.quantity) {
        return 0;
    }
    return from.over.size * to.under.size / (from.under.size * to.over.size);
}

bool measure_known(const char *written)
{
    struct ratio ratio = parse_ratio(written);
    return is_known(ratio) && (ratio.over.quantity != QUANTITY_COUNT || ratio.over.size != 1);
}
