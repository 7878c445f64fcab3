#include <pwd.h>

#include "tui/actions/administration/administer.h"
#include "tui/cli/options/access.h"
#include "tui/cli/output/print.h"

static enum status set_role(const struct arguments *arguments, struct session *session,
                            struct error *error)
{
    const char *login = arguments->operands[0];
    const char *participant = operand_text(arguments, 2);
    int role = state_word(role_names, arguments->operands[1], NONE);
    if (role == NONE) {
        return FAIL(error, STATUS_USAGE,
                    "a role is operator, ict, viewer, participant or none, not '%s'",
                    arguments->operands[1]);
    }
    if ((role == ROLE_PARTICIPANT) != (participant != NULL)) {
        return FAIL(error, STATUS_USAGE,
                    "the role of participant, and no other, is followed by its NAME");
    }
    enum status status = participant != NULL
                             ? administer_participant(session, login, participant, error)
                             : administer_role(session, login, (enum role)role, error);
    if (status != STATUS_OK) {
        return status;
    }
    print_line("%s now has %s%s%s%s.", login, role != ROLE_NONE ? "the role of " : "",
               role_titles[role], participant != NULL ? " " : "",
               participant != NULL ? participant : "");
    if (participant != NULL) {
        print_note("note: a login without a role cannot look at this database; make it a viewer if "
                   "it should");
    }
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
    .operands = "LOGIN ROLE [NAME]",
    .summary = "give a Unix login its role",
    .details = "ROLE is operator, ict, viewer, participant or none. A participant's login is\n"
               "bound to the participant NAME, and sees nothing of any other. A viewer may look\n"
               "at everything and change nothing. So may a login without a role, until the first\n"
               "participant's login is made. Only an operator gives roles, and one operator\n"
               "always remains.\n",
    .run = run,
};
