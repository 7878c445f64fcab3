#include <string.h>

#include "tui/actions/oasis/setup.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status enter(struct oasis_settings *settings, const char *operand, struct error *error)
{
    const char *equals = strchr(operand, '=');
    if (equals == NULL) {
        return FAIL(error, STATUS_USAGE, "'%s' is not of the form SETTING=VALUE", operand);
    }
    char *setting = text_format("%.*s", (int)(equals - operand), operand);
    enum status status = oasis_settings_enter(settings, setting, equals + 1, error);
    free(setting);
    return status;
}

static enum status work(const struct arguments *arguments, struct session *session,
                        struct error *error)
{
    struct oasis_settings settings;
    enum status status = setup_load(session, &settings, error);
    for (int at = 0; status == STATUS_OK && at < arguments->operand_count; at++) {
        status = enter(&settings, arguments->operands[at], error);
    }
    status = status == STATUS_OK ? setup_store(session, &settings, error) : status;
    if (status == STATUS_OK) {
        struct listing listing;
        oasis_settings_list(&settings, &listing);
        print_listing(arguments, &listing);
        listing_free(&listing);
    }
    return status;
}

static enum status run_desk(const struct arguments *arguments, struct error *error)
{
    return access_session(arguments, work, error);
}

static const struct option_spec options[] = {OPTION_CSV, {0}};

const struct command command_desk = {
    .name = "desk",
    .group = GROUP_OASIS,
    .operands = "[SETTING=VALUE...]",
    .summary = "show or set the OASIS codes and mail addresses that files carry",
    .details = "A blank value brings back the default.",
    .options = options,
    .run = run_desk,
};
