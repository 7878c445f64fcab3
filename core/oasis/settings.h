/* The OASIS codes and mail addresses that head Weekly Operations' uploads and notices. */
#ifndef CORE_OASIS_SETTINGS_H
#define CORE_OASIS_SETTINGS_H

#include "core/input/sheet.h"

enum oasis_setting {
    OASIS_PROVIDER_CODE,
    OASIS_PROVIDER_DUNS,
    OASIS_TEMPLATE_VERSION,
    OASIS_WHOLE_MW,
    OASIS_SENDER,
    OASIS_ICT_EMAIL,
    OASIS_SETTING_COUNT,
};

extern const struct column_spec oasis_setting_specs[OASIS_SETTING_COUNT];

enum {
    OASIS_SETTING_SIZE = 256
};

/* {0} has the defaults. A copy is a plain one. */
struct oasis_settings {
    char values[OASIS_SETTING_COUNT][OASIS_SETTING_SIZE];
};

/* The value, else its default, else "". */
const char *oasis_settings_text(const struct oasis_settings *settings, enum oasis_setting setting);

/* Sets a value from typed text, or leaves it and gives the cause. Blank text is the default. */
enum status oasis_settings_enter(struct oasis_settings *settings, const char *setting,
                                 const char *text, struct error *error);

/* Fills a new listing: setting, value, meaning. */
void oasis_settings_list(const struct oasis_settings *settings, struct listing *listing);

#endif
