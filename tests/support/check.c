#include "tests/support/check.h"

#include <stdio.h>

void check_near(double actual, double expected, double tolerance, const char *expression,
                const char *file, int line)
{
    if (actual != expected && !(fabs(actual - expected) <= tolerance)) {
        print_error("%s is %.10g, not %.10g within %g\n", expression, actual, expected, tolerance);
        _fail(file, line);
    }
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (text == NULL || strstr(text, part) == NULL) {
        /* cmocka's own printing stops after 1,024 bytes. */
        fprintf(stderr, "\"%s\" is not in:\n%s\n", part, text != NULL ? text : "(nothing)");
        _fail(file, line);
    }
}
