/* How a subcommand gets at the database, as --db and --read-only say. */
#ifndef TUI_CLI_OPTIONS_ACCESS_H
#define TUI_CLI_OPTIONS_ACCESS_H

#include "tui/actions/opened_week.h"
#include "tui/cli/command.h"

/* Close the session whatever the status. */
enum status access_open(const struct arguments *arguments, bool create, struct session *session,
                        struct error *error);

typedef enum status (*session_work)(const struct arguments *arguments, struct session *session,
                                    struct error *error);
typedef enum status (*week_work)(const struct arguments *arguments, struct opened_week *week,
                                 struct error *error);

/* Each opens an existing database, does the work and closes it again. The week is the first
 * operand. */
enum status access_session(const struct arguments *arguments, session_work work,
                           struct error *error);
enum status access_week(const struct arguments *arguments, enum depth depth, week_work work,
                        struct error *error);

/* Turns the week to the cycle that --cycle names, or the inputs that --revision names, if given. */
enum status access_recall(const struct arguments *arguments, struct opened_week *week,
                          struct error *error);

#endif
