#include "tests/support/tui_fixture.h"

#include "tests/support/fixture.h"

const char *tui_fixture_command(const char *folder, const char *words)
{
    struct shell_result result = scratch_shell("cd '%s' && \"$WPP\" %s --db wpp.db", folder, words);
    if (result.status != 0) {
        fail_msg("wpp %s: %s", words, result.output);
    }
    return result.output;
}

static const char *folder_of(const char *database)
{
    return scratch_shell("printf %%s \"$(dirname '%s')\"", database).output;
}

const char *tui_fixture_imported(void)
{
    return folder_of(fixture_imported());
}

const char *tui_fixture_solved(void)
{
    return folder_of(fixture_solved());
}

void tui_fixture_open_with(struct console *console, const char *folder, const char *prefix,
                           const char *words)
{
    console_start(console,
                  "cd '%s' && XDG_CONFIG_HOME=\"$PWD\" exec %s \"$WPP\" open --db wpp.db %s",
                  folder, prefix, words);
    console_expect(console, "? Help");
}

void tui_fixture_open(struct console *console, const char *folder)
{
    tui_fixture_open_with(console, folder, "", "");
}
