/* The options in which a finding or a decision is given. */
#ifndef TUI_CLI_OPTIONS_ASSESSMENT_H
#define TUI_CLI_OPTIONS_ASSESSMENT_H

#include "tui/actions/opened_week.h"
#include "tui/cli/command.h"

#define CONCERN_OPTIONS                                                                            \
    {.name = "reliability", .help = "accepting the results would compromise reliability"},         \
        {.name = "tlr", .help = "it would significantly increase TLR events"},                     \
    {                                                                                              \
        .name = "tradeoff", .help = "the tradeoff against denying service is not reasonable"       \
    }

#define NOTE_OPTION                                                                                \
    {                                                                                              \
        .name = "note", .value = "TEXT", .help = "a note for the record"                           \
    }

/* Fills an assessment from the concerns and the note. */
enum status assessment_read(const struct arguments *arguments, bool feasible,
                            struct assessment *assessment, struct error *error);

/* Approves or rejects as the ICT, and prints what follows from it. */
enum status assessment_decide(const struct arguments *arguments, struct opened_week *week,
                              bool approves, struct error *error);

#endif
