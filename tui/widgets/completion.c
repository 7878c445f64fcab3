#include "tui/widgets/completion.h"

#include <string.h>
#include <strings.h>

static void offer(struct completion *completion, const char *typed, const char *name)
{
    if (strncasecmp(name, typed, strlen(typed)) != 0) {
        return;
    }
    *APPEND(const char *, completion->names, completion->count) = name;
    size_t most = completion->count == 1 ? strlen(name) : completion->shared;
    size_t shared = 0;
    while (shared < most && name[shared] == completion->names[0][shared]) {
        shared++;
    }
    /* Never half of a character. */
    while (shared > 0 && ((unsigned char)name[shared] & 0xc0) == 0x80) {
        shared--;
    }
    completion->shared = shared;
}

struct completion completion_find(const struct week *week, const char *field, const char *typed)
{
    struct completion completion = {0};
    if (week == NULL) {
        return completion;
    }
    bool any = text_equal(field, "of"); /* the subject of a what-if */
    for (int at = 0; (any || text_equal(field, "resource")) && at < week->resource_count; at++) {
        offer(&completion, typed, week->resources[at].name);
    }
    for (int at = 0; (any || text_equal(field, "flowgate")) && at < week->flowgate_count; at++) {
        offer(&completion, typed, week->flowgates[at].name);
    }
    for (int at = 0; (any || text_equal(field, "pocket")) && at < week->pocket_count; at++) {
        offer(&completion, typed, week->pockets[at].name);
    }
    for (int at = 0; text_equal(field, "participant") && at < week->participant_count; at++) {
        offer(&completion, typed, week->participants[at].name);
    }
    for (int at = 0; text_equal(field, "source") && at < week->source_count; at++) {
        offer(&completion, typed, week->sources[at].name);
    }
    return completion;
}
