#include <pwd.h>

#include "tui/actions/administration/administer.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status set_role(const struct arguments *arguments, struct session *session,
                            struct error *error)
{
    const char *login = arguments->operands[0];
    int role = state_word(role_names, arguments->operands[1], NONE);
    if (role == NONE) {
        return FAIL(error, STATUS_USAGE, "a role is operator, ict or none, not '%s'",
                    arguments->operands[1]);
    }
    enum status status = administer_role(session, login, (enum role)role, error);
    if (status != STATUS_OK) {
        return status;
    }
    print_line("%s now has %s%s.", login, role != ROLE_NONE ? "the role of " : "",
               role_titles[role]);
    if (role != ROLE_NONE && getpwnam(login) == NULL) {
        print_note("warning: this machine has no login %s", login);
    }
    return STATUS_OK;
}

static enum status run(const struct arguments *arguments, struct error *error)
{
    return access_session(arguments, set_role, error);
}

const struct command command_role = {
    .name = "role",
    .group = GROUP_ADMINISTER,
    .operands = "LOGIN ROLE",
    .summary = "make a Unix login an operator or an ICT reviewer",
    .details = "ROLE is operator, ict or none. A login has one role; with none it may look but\n"
               "change nothing. Only an operator gives roles, and one operator always remains.\n",
    .run = run,
};
