#include "tui/actions/administration/themes.h"

#include <string.h>
#include <unistd.h>

#include "store/embedded.h"
#include "store/formats/folder.h"

enum {
    THEME_MOST_BYTES = 64 * 1024
};

static const char suffix[] = ".theme";
static const char built_in_folder[] = "themes/";

static char *own_folder(void)
{
    const char *config = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    if (config != NULL && config[0] == '/') {
        return text_format("%s/wpp/themes", config);
    }
    return text_format("%s/.config/wpp/themes", home != NULL ? home : "");
}

const char *themes_built_in(const char *name)
{
    char *path = text_format("%s%s%s", built_in_folder, name, suffix);
    const struct embedded_file *file = embedded_find(path);
    free(path);
    return file != NULL ? file->bytes : NULL;
}

enum status themes_read(const char *name, struct buffer *content, struct error *error)
{
    char *folder = own_folder();
    bool is_path = strchr(name, '/') != NULL || strstr(name, suffix) != NULL;
    char *path = is_path ? text_copy(name) : text_format("%s/%s%s", folder, name, suffix);
    enum status status = STATUS_OK;
    struct error cause;
    if (is_path || access(path, F_OK) == 0) {
        if (file_read(path, THEME_MOST_BYTES, content, &cause) != STATUS_OK) {
            status = FAIL(error, STATUS_REFUSED, "%s: %s", path, cause.message);
        }
    } else if (themes_built_in(name) != NULL) {
        buffer_print(content, "%s", themes_built_in(name));
    } else {
        status = FAIL(error, STATUS_REFUSED,
                      "there is no theme \"%s\": use dark, light, high-contrast, colour-blind, "
                      "monochrome, a path, or the name of a file in %s",
                      name, folder);
    }
    free(path);
    free(folder);
    return status;
}

static void list_file(struct listing *listing, const char *file, const char *from)
{
    const char *end = strstr(file, suffix);
    if (end != NULL && text_equal(end, suffix)) {
        listing_print(listing, "%.*s", (int)(end - file), file);
        listing_text(listing, from);
    }
}

void themes_list(struct listing *listing)
{
    listing_start(listing, "theme,from");
    for (const struct embedded_file *file = embedded_files; file->path != NULL; file++) {
        if (text_starts_with(file->path, built_in_folder)) {
            list_file(listing, file->path + strlen(built_in_folder), "built in");
        }
    }
    char *path = own_folder();
    struct folder folder;
    struct error ignored;
    if (folder_open(&folder, path, &ignored) == STATUS_OK) {
        for (int at = 0; at < folder.name_count; at++) {
            list_file(listing, folder.names[at], "yours");
        }
    }
    folder_close(&folder);
    free(path);
}
