#include <errno.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "tui/actions/session.h"
#include "tui/cli/command.h"
#include "tui/cli/help.h"
#include "tui/cli/output/print.h"

static enum status dispatch(const struct arguments *arguments, struct error *error)
{
    if (option_given(arguments, "version")) {
        puts("wpp " WPP_VERSION);
        return STATUS_OK;
    }
    if (option_given(arguments, "help") || arguments->command == NULL) {
        help_print(arguments->command);
        return STATUS_OK;
    }
    return arguments->command->run(arguments, error);
}

static void print_usage_hint(const struct command *command)
{
    if (command == NULL) {
        print_note("'wpp --help' lists the commands.");
        return;
    }
    char *usage = help_usage(command);
    print_note("Usage: %s", usage);
    print_note("'wpp %s --help' says more.", command->name);
    free(usage);
}

/* Output that was lost, as on a full disk, must not pass for success. */
static bool output_written(void)
{
    errno = 0;
    if (fflush(stdout) == 0 && !ferror(stdout)) {
        return true;
    }
    print_note("wpp: cannot write to standard output%s%s", errno != 0 ? ": " : "",
               errno != 0 ? strerror(errno) : "");
    return false;
}

int main(int count, char **words)
{
    session_prepare_program();
    /* Only the character set: numbers are read and written the same way everywhere. */
    setlocale(LC_CTYPE, "");
    /* A limit on file size then fails the write, which is reported, and does not kill us. */
    signal(SIGXFSZ, SIG_IGN);

    struct arguments arguments;
    struct error error = {{0}};
    enum status status =
        arguments_parse(&arguments, count - 1, (const char *const *)words + 1, &error);
    if (status == STATUS_OK) {
        status = dispatch(&arguments, &error);
    }
    bool written = output_written();
    if (status != STATUS_OK && error.message[0] != '\0') {
        print_failure(&error);
    }
    if (status == STATUS_USAGE) {
        print_usage_hint(arguments.command);
    }
    arguments_free(&arguments);
    return (int)(status == STATUS_OK && !written ? STATUS_FAILED : status);
}
