#include "tui/cli/output/worklist_output.h"

#include "core/analysis/worklist.h"
#include "tui/cli/output/print.h"

void worklist_print(const struct listing *worklist, bool only_unseen)
{
    for (int row = 0; row < listing_rows(worklist); row++) {
        bool seen = worklist_is_seen(worklist, row);
        const char *time = listing_field(worklist, row, "time");
        const char *note = listing_field(worklist, row, "note");
        if (seen && only_unseen) {
            continue;
        }
        print_line("%3s  %s  %s%s%s%s%s", listing_field(worklist, row, "item"),
                   listing_field(worklist, row, "kind"), listing_field(worklist, row, "subject"),
                   time[0] != '\0' ? ", " : "", time, seen ? "; seen by " : "",
                   listing_field(worklist, row, "seen_by"));
        print_line("     %s", listing_field(worklist, row, "summary"));
        if (note[0] != '\0') {
            print_line("     Note: %s", note);
        }
    }
    worklist_print_progress(worklist);
}

void worklist_print_progress(const struct listing *worklist)
{
    char *progress = worklist_progress(worklist);
    print_line("%s.", progress);
    free(progress);
}
