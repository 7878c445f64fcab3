#include "store/formats/report/opening.h"

#include <string.h>

#include "core/analysis/worklist.h"
#include "core/process/state.h"
#include "store/formats/report/html.h"

static const char *const kind_titles[WORK_KIND_COUNT] = {
    [WORK_CUT_SHORT] = "Cut short",
    [WORK_VIOLATION] = "Violation",
    [WORK_RELAXATION] = "Relaxed limit",
    [WORK_OVERSELL] = "Oversell",
    [WORK_CLOSE_CALL] = "Close call",
    [WORK_ADJUSTMENT] = "Adjustment",
    [WORK_EDIT] = "Edit",
    [WORK_LATE] = "Late action",
};

static bool says_yes(const struct listing *listing, int row, const char *column)
{
    return text_equal(listing_field(listing, row, column), "yes");
}

static void write_determination(struct buffer *page, const struct listing *rows, int row)
{
    static const char *const concern_columns[CONCERN_COUNT] = {
        "reliability_compromised", "tlr_increased", "tradeoff_unreasonable"};
    const char *kind = listing_field(rows, row, "kind");
    const char *note = listing_field(rows, row, "note");
    buffer_print(page, "<p><b>%s</b> ",
                 text_equal(kind, "approval")       ? "The ICT approved the results."
                 : text_equal(kind, "rejection")    ? "The ICT rejected the results."
                 : text_equal(kind, "cancellation") ? "The week was called off."
                 : says_yes(rows, row, "feasible")  ? "Weekly Operations found them feasible."
                                                    : "Weekly Operations found them not feasible.");
    struct buffer text = {0};
    buffer_print(&text, "By %s at %s", listing_field(rows, row, "login"),
                 listing_field(rows, row, "time"));
    for (int concern = 0; concern < CONCERN_COUNT; concern++) {
        if (says_yes(rows, row, concern_columns[concern])) {
            buffer_print(&text, "; %s", concern_titles[concern]);
        }
    }
    buffer_print(&text, "%s%s", note[0] != '\0' ? ": " : ".", note);
    html_text(page, text.bytes);
    buffer_print(page, "</p>\n");
    buffer_free(&text);
}

void opening_decision(struct buffer *page, const struct contents *contents)
{
    const struct listing *rows = contents_find(contents, "determinations");
    const char *standing = contents_setting(contents_find(contents, "package"), "standing");
    if (rows == NULL || text_starts_with(standing, "superseded")) {
        return;
    }
    int first = listing_rows(rows); /* a reopening takes back all before it */
    while (first > 0 && !text_equal(listing_field(rows, first - 1, "kind"), "reopening")) {
        first--;
    }
    int last = listing_rows(rows) - 1;
    html_element(page, "h2", "Decision");
    if (last < first || text_equal(listing_field(rows, last, "kind"), "finding")) {
        buffer_print(page, "<p><b>The ICT has not decided on the results.</b></p>\n");
    }
    for (int row = last; row >= first; row--) {
        write_determination(page, rows, row);
    }
}

static void write_items(struct buffer *page, const struct listing *items, bool stored)
{
    enum {
        MOST_ITEMS = 40
    };
    buffer_print(page, "<ol class=\"worklist\">\n");
    for (int row = 0; row < listing_rows(items) && row < MOST_ITEMS; row++) {
        int kind = state_word(work_kind_names, listing_field(items, row, "kind"), NONE);
        const char *time = listing_field(items, row, "time");
        const char *note = listing_field(items, row, "note");
        char *title =
            text_format("%s: %s%s%s.", kind != NONE ? kind_titles[kind] : "Item",
                        listing_field(items, row, "subject"), time[0] != '\0' ? ", " : "", time);
        char *text = text_format("%s%s%s", listing_field(items, row, "summary"),
                                 note[0] != '\0' ? " Note: " : "", note);
        buffer_print(page, "<li><b>");
        html_text(page, title);
        buffer_print(page, "</b> ");
        html_text(page, text);
        buffer_print(page, "%s</li>\n",
                     stored && !worklist_is_seen(items, row) ? " <i>Not seen.</i>" : "");
        free(title);
        free(text);
    }
    buffer_print(page, "</ol>\n");
    if (listing_rows(items) > MOST_ITEMS) {
        buffer_print(page, "<p class=\"aside\">The first %d of %d items%s.</p>\n", MOST_ITEMS,
                     listing_rows(items), stored ? "; worklist.csv has them all" : "");
    }
}

void opening_worklist(struct buffer *page, const struct cycle *cycle,
                      const struct contents *contents)
{
    const struct listing *stored = contents_find(contents, "worklist");
    struct listing own = {0};
    if (stored == NULL) {
        worklist_make(cycle, &(struct worklist_records){0}, &own);
    }
    const struct listing *items = stored != NULL ? stored : &own;
    html_element(page, "h2", "Worklist");
    if (listing_rows(items) == 0) {
        html_element(page, "p", "Nothing calls for a reviewer's judgement.");
    } else {
        char *progress = worklist_progress(items);
        buffer_print(page,
                     "<p>What calls for a reviewer's judgement, the weightiest first. %s%s</p>\n",
                     stored != NULL ? progress : "", stored != NULL ? "." : "");
        free(progress);
        write_items(page, items, stored != NULL);
    }
    listing_free(&own);
}

/* People's text is escaped, so every <h2> in the body is a heading. */
void opening_contents(struct buffer *page, const char *body)
{
    static const char tag[] = "<h2>";
    struct buffer numbered = {0};
    int number = 0;
    buffer_print(page, "<nav aria-label=\"Contents\"><ol>\n");
    for (const char *heading = strstr(body, tag); heading != NULL; heading = strstr(body, tag)) {
        buffer_add(&numbered, body, (size_t)(heading - body));
        body = heading + strlen(tag);
        number++;
        buffer_print(&numbered, "<h2 id=\"section-%d\">", number);
        buffer_print(page, "<li><a href=\"#section-%d\">%.*s</a></li>\n", number,
                     (int)strcspn(body, "<"), body);
    }
    buffer_print(page, "</ol></nav>\n%s%s", numbered.size > 0 ? numbered.bytes : "", body);
    buffer_free(&numbered);
}
