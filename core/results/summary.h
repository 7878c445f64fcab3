/* A cycle in a few lines of plain text. The caller frees each string. */
#ifndef CORE_RESULTS_SUMMARY_H
#define CORE_RESULTS_SUMMARY_H

#include "core/run/cycle.h"

/* The passes, savings, offers and violations, in lines that end with a newline. */
char *summary_text(const struct cycle *cycle);

/* One line without a newline: "Run 1, pass 2  41%  objective $5,519,583  gap 0.12%  3 s  sweep". */
char *summary_progress(enum run_id run, int number, const struct solve_progress *progress);

/* A sentence if a time limit or a cancel cut a pass short, else NULL. Not to be freed. */
const char *summary_caveat(const struct cycle *cycle);

/* A sentence if the run was only quick, or lacks margins, else NULL. Not to be freed. */
const char *summary_effort(const struct cycle *cycle);

/* The offers and Hold Harmless verdicts that are close calls, between commas, or "none": those of
 * one participant, or with NONE of all. */
char *summary_close_calls(const struct cycle *cycle, int participant);

/* Whole dollars: "-$1,235". */
struct figure summary_dollars(double dollars);

#endif
