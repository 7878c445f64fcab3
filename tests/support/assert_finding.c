#include "tests/support/assert_finding.h"

#include "tests/support/check.h"

void finding_check(struct findings *findings, const char *part, const char *file, int line)
{
    struct buffer told = {0};
    buffer_add(&told, "", 0);
    for (int at = 0; at < findings->count; at++) {
        char *text = finding_text(&findings->items[at]);
        buffer_print(&told, "%s: %s\n", severity_names[findings->items[at].severity], text);
        free(text);
    }
    if (part[0] == '\0') {
        _assert_string_equal(told.bytes, "", file, line);
    }
    check_contains(told.bytes, part, file, line);
    buffer_free(&told);
    findings_free(findings);
}
