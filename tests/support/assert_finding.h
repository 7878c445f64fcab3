/* Findings as one text to look into. */
#ifndef TESTS_SUPPORT_ASSERT_FINDING_H
#define TESTS_SUPPORT_ASSERT_FINDING_H

#include "core/base/findings.h"

/* Checks that the findings, each as "severity: file:line: column: cause" on a line, contain `part`,
 * or for "" that there are none. Frees them. */
#define assert_finding(findings, part) finding_check(findings, part, __FILE__, __LINE__)

void finding_check(struct findings *findings, const char *part, const char *file, int line);

#endif
