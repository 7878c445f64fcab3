#include "core/oasis/settings.h"

#include <stdio.h>
#include <string.h>

#include "core/input/cell.h"
#include "core/oasis/address.h"

enum {
    DUNS_DIGITS = 9
};

const struct column_spec oasis_setting_specs[OASIS_SETTING_COUNT] = {
    [OASIS_PROVIDER_CODE] = {"provider_code", COLUMN_WORD, .fallback = "EES",
                             .help = "The transmission provider's OASIS code"},
    [OASIS_PROVIDER_DUNS] = {"provider_duns", COLUMN_WORD, .help = "Its DUNS number, of 9 digits"},
    [OASIS_TEMPLATE_VERSION] = {"oasis_version", COLUMN_WORD, .fallback = "1.4",
                                .help = "The VERSION record of an upload file"},
    [OASIS_WHOLE_MW] = {"whole_mw", COLUMN_FLAG, .fallback = "no",
                        .help = "Round the MW in upload files up to whole numbers"},
    [OASIS_SENDER] = {"sender", COLUMN_WORD, .fallback = "weekly-operations@localhost",
                      .help = "The address that notices come from"},
    [OASIS_ICT_EMAIL] = {"ict_email", COLUMN_NAME,
                         .help = "Addresses that get a copy of each notice"},
};

const char *oasis_settings_text(const struct oasis_settings *settings, enum oasis_setting setting)
{
    const char *fallback = oasis_setting_specs[setting].fallback;
    return settings->values[setting][0] == '\0' && fallback != NULL ? fallback
                                                                    : settings->values[setting];
}

static enum status check_value(enum oasis_setting setting, const char *value, struct error *error)
{
    const char *name = oasis_setting_specs[setting].name;
    if (strlen(value) >= OASIS_SETTING_SIZE) {
        return FAIL(error, STATUS_REFUSED, "%s is longer than %d bytes", name,
                    OASIS_SETTING_SIZE - 1);
    }
    if (setting == OASIS_PROVIDER_DUNS &&
        (strlen(value) != DUNS_DIGITS || strspn(value, "0123456789") != DUNS_DIGITS)) {
        return FAIL(error, STATUS_REFUSED, "%s has %d digits, unlike %s", name, DUNS_DIGITS, value);
    }
    if ((setting == OASIS_SENDER && address_count(value) != 1) ||
        (setting == OASIS_ICT_EMAIL && address_count(value) == 0)) {
        return FAIL(error, STATUS_REFUSED, "%s: %s is not an address like desk@example.com", name,
                    value);
    }
    return STATUS_OK;
}

enum status oasis_settings_enter(struct oasis_settings *settings, const char *setting,
                                 const char *text, struct error *error)
{
    for (int at = 0; at < OASIS_SETTING_COUNT; at++) {
        if (!text_equal(oasis_setting_specs[at].name, setting)) {
            continue;
        }
        char *value = NULL;
        enum status status =
            cell_parse(&oasis_setting_specs[at], text, DECIMAL_POINT, &value, error);
        if (status == STATUS_OK && value != NULL) {
            status = check_value(at, value, error);
        }
        if (status == STATUS_OK) {
            snprintf(settings->values[at], OASIS_SETTING_SIZE, "%s", value != NULL ? value : "");
        }
        free(value);
        return status;
    }
    return FAIL(error, STATUS_REFUSED, "the desk has no setting %s; 'wpp desk' lists them",
                setting);
}

void oasis_settings_list(const struct oasis_settings *settings, struct listing *listing)
{
    listing_start(listing, "setting,value,meaning");
    for (int at = 0; at < OASIS_SETTING_COUNT; at++) {
        listing_text(listing, oasis_setting_specs[at].name);
        listing_text(listing, oasis_settings_text(settings, at));
        listing_text(listing, oasis_setting_specs[at].help);
    }
}
