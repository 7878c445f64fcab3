#include "core/base/findings.h"

#include "core/base/text.h"

const char *const severity_names[SEVERITY_COUNT] = {"error", "removal", "warning"};

void findings_add(struct findings *findings, enum severity severity, struct place place,
                  const char *format, ...)
{
    int earlier = findings->total[severity]++;
    if (earlier > FINDINGS_KEPT) {
        return;
    }
    char *cause = NULL;
    if (earlier == FINDINGS_KEPT) {
        place = (struct place){0};
        cause = text_format("there are more; only the first %d are listed", FINDINGS_KEPT);
    } else {
        va_list values;
        va_start(values, format);
        cause = text_vformat(format, values);
        va_end(values);
    }
    *APPEND(struct finding, findings->items, findings->count) = (struct finding){
        .severity = severity,
        .file = text_copy(place.file != NULL ? place.file : ""),
        .line = place.line,
        .column = text_copy(place.column != NULL ? place.column : ""),
        .cause = cause,
    };
}

int findings_errors(const struct findings *findings)
{
    return findings->total[SEVERITY_ERROR];
}

bool findings_mention(const struct findings *findings, struct place place)
{
    for (int at = 0; at < findings->count; at++) {
        const struct finding *item = &findings->items[at];
        if (item->line == place.line && text_equal(item->file, place.file) &&
            text_equal(item->column, place.column)) {
            return true;
        }
    }
    return false;
}

char *finding_text(const struct finding *finding)
{
    struct buffer text = {0};
    if (finding->file[0] != '\0' && finding->line > 0) {
        buffer_print(&text, "%s:%d: ", finding->file, finding->line);
    } else if (finding->file[0] != '\0') {
        buffer_print(&text, "%s: ", finding->file);
    }
    if (finding->column[0] != '\0') {
        buffer_print(&text, "%s: ", finding->column);
    }
    buffer_print(&text, "%s", finding->cause);
    return buffer_take(&text);
}

void findings_list(const struct findings *findings, struct listing *listing)
{
    listing_start(listing, "severity,file,#line,column,cause");
    for (int severity = 0; severity < SEVERITY_COUNT; severity++) {
        for (int at = 0; at < findings->count; at++) {
            const struct finding *finding = &findings->items[at];
            if ((int)finding->severity != severity) {
                continue;
            }
            listing_text(listing, severity_names[severity]);
            listing_text(listing, finding->file);
            listing_text(listing, finding->line > 0 ? text_fixed(finding->line, 0).text : "");
            listing_text(listing, finding->column);
            listing_text(listing, finding->cause);
        }
    }
}

void findings_free(struct findings *findings)
{
    for (int at = 0; at < findings->count; at++) {
        free(findings->items[at].file);
        free(findings->items[at].column);
        free(findings->items[at].cause);
    }
    free(findings->items);
    *findings = (struct findings){0};
}
