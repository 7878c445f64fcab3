#include "store/db/connection/schema.h"

#include <string.h>

#include "store/db/connection/statement.h"

/* 0 for a file that is no part of the schema. */
static int version_of(const struct embedded_file *file)
{
    static const char prefix[] = "store/db/schema/v";
    return text_starts_with(file->path, prefix) ? (int)strtol(file->path + strlen(prefix), NULL, 10)
                                                : 0;
}

int schema_latest(const struct embedded_file *files)
{
    int latest = 0;
    for (; files->path != NULL; files++) {
        latest = version_of(files) > latest ? version_of(files) : latest;
    }
    return latest;
}

void schema_migrate(struct database *database, const struct embedded_file *files, int version)
{
    int latest = schema_latest(files);
    while (++version <= latest) {
        for (const struct embedded_file *file = files; file->path != NULL; file++) {
            if (version_of(file) == version) {
                database_script(database, file->bytes);
            }
        }
    }
    char *marks =
        text_format("PRAGMA application_id = %d; PRAGMA user_version = %d", APPLICATION_ID, latest);
    database_script(database, marks);
    free(marks);
}
