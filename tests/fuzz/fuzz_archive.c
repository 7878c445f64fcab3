/* Any bytes as a zip archive. No path that is accepted leads out of it. */
#include <string.h>

#include "core/base/limits.h"
#include "store/formats/archive.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer bytes = {0};
    buffer_add(&bytes, (const char *)data, size);
    struct archive archive;
    struct error error;
    bool opened = archive_open(&archive, &bytes, &error) == STATUS_OK;
    for (int at = 0; opened && at < archive.path_count; at++) {
        const char *path = archive.paths[at];
        assert(path[0] != '/' && !text_starts_with(path, "../") && strstr(path, "/../") == NULL);
        struct buffer content = {0};
        if (archive_read(&archive, path, MEBIBYTE, &content, &error) == STATUS_OK) {
            assert(content.size <= MEBIBYTE && content.bytes[content.size] == '\0');
        }
        buffer_free(&content);
    }
    archive_close(&archive);
    return 0;
}
