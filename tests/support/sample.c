#include "tests/support/sample.h"

#include "core/week/build/week_build.h"
#include "core/week/order/rearrange.h"
#include "store/formats/csv_read.h"
#include "tests/support/check.h"
#include "tui/actions/inputs/load.h"

const char sample_savecase[] = "ring.raw\n"
                               "0,100.0\n"
                               "A ring of three buses\n"
                               "for tests\n"
                               "1,'WEST',230.0,3,0,0,1,1,1.0,0.0,1\n"
                               "2,'NORTH',230.0,1,0,0,1,1,1.0,0.0,1\n"
                               "3,'CITY',230.0,1,0,0,1,1,1.0,0.0,1\n"
                               "0\n"
                               "3,'1',1,1,1,100.0,0,0,0,0,0,1\n"
                               "0\n"
                               "1,'1',100.0,0,0,0,1.0,0,100,0,0.2,0,0,1,1,100,900,0,1,1\n"
                               "0\n"
                               "1,2,'1',0,0.05,0,0,0,0,0,0,0,0,0,0,1,0,1,1\n"
                               "2,3,'1',0,0.05,0,0,0,0,0,0,0,0,0,0,1,0,1,1\n"
                               "1,3,'1',0,0.05,0,0,0,0,0,0,0,0,0,0,1,0,1,1\n"
                               "0\n";

static char *expand_hours(const char *content, int hours)
{
    struct buffer out = {0};
    for (const char *line = content; *line != '\0';) {
        int length = (int)strcspn(line, "\n");
        int name = (int)strcspn(line, ",\n");
        bool every_hour = text_starts_with(line + name, ",*,");
        for (int hour = 1; every_hour && hour <= hours; hour++) {
            char *start = text_format("\n%.*s,%d,", name, line, hour);
            if (strstr(content, start) == NULL) {
                buffer_print(&out, "%s%.*s\n", start + 1, length - name - 3, line + name + 3);
            }
            free(start);
        }
        if (!every_hour) {
            buffer_print(&out, "%.*s\n", length, line);
        }
        line += length + (line[length] == '\n' ? 1 : 0);
    }
    return buffer_take(&out);
}

static const char *content_of(const char *file)
{
    const char *end = strchr(file, '\n');
    return end != NULL ? end + 1 : "";
}

static void read_table(struct study *study, enum table_id table, int hours,
                       const char *const *files, const char *fallback)
{
    struct sheet *sheet = &study->submission.sheets[table];
    char *first_line = text_format("%s\n", sheet->file);
    const char *content = fallback;
    for (; *files != NULL; files++) {
        content = text_starts_with(*files, first_line) ? content_of(*files) : content;
    }
    if (content != NULL) {
        char *expanded = expand_hours(content, hours);
        csv_read_sheet(sheet, expanded, strlen(expanded), &study->findings);
        free(expanded);
    }
    free(first_line);
}

static struct study *read_files(int hours, const char *const *files)
{
    struct study *study = NEW(struct study, 1);
    submission_start(&study->submission);
    char *week = text_format("setting,value\nname,sample\nstart,2021-01-09\nhours,%d", hours);
    const char *fallbacks[TABLE_COUNT] = {
        [TABLE_WEEK] = week, [TABLE_PARTICIPANTS] = "participant\nA"};
    for (enum table_id table = 0; table < TABLE_COUNT; table++) {
        read_table(study, table, hours, files, fallbacks[table]);
    }
    free(week);
    for (; *files != NULL; files++) {
        char *name = text_format("%.*s", (int)strcspn(*files, "\n"), *files);
        if (strstr(name, ".raw") != NULL) {
            submission_add_case(&study->submission, name, content_of(*files),
                                strlen(content_of(*files)));
        }
        free(name);
    }
    return study;
}

static void order_as_listed(struct week *week)
{
    for (enum week_list list = 0; list < LIST_COUNT; list++) {
        int64_t *key = NEW(int64_t, week_list_count(week, list));
        for (int at = 0; at < week_list_count(week, list); at++) {
            key[week->as_read[list][at]] = at;
        }
        week_rearrange(week, list, key);
        free(key);
    }
}

struct study *sample_study(int hours, const char *const *files)
{
    struct study *study = read_files(hours, files);
    struct week listed;
    struct findings unheard = {0};
    week_build(&listed, &study->submission, &unheard);
    order_as_listed(&listed);
    study_build_like(study, &listed);
    week_free(&listed);
    findings_free(&unheard);
    load_network(study);
    return study;
}

struct study *sample_in_own_order(int hours, const char *const *files)
{
    struct study *study = read_files(hours, files);
    study_build(study);
    load_network(study);
    return study;
}

struct study *sample_listed(int hours, ...)
{
    const char **files = NULL;
    int count = 0;
    va_list texts;
    va_start(texts, hours);
    do {
        *APPEND(const char *, files, count) = va_arg(texts, const char *);
    } while (files[count - 1] != NULL);
    va_end(texts);
    struct study *study = sample_study(hours, files);
    free(files);
    return study;
}

struct study *sample_folder(const char *path)
{
    struct study *study = NEW(struct study, 1);
    struct error error;
    assert_int_equal(load_folder(study, path, &error), STATUS_OK);
    load_network(study);
    return study;
}

void sample_free(struct study *study)
{
    study_free(study);
    free(study);
}

char *sample_findings(const struct study *study)
{
    struct buffer lines = {0};
    for (int at = 0; at < study->findings.count; at++) {
        const struct finding *finding = &study->findings.items[at];
        char *text = finding_text(finding);
        buffer_print(&lines, "%s: %s\n", severity_names[finding->severity], text);
        free(text);
    }
    return buffer_take(&lines);
}

int sample_resource(const struct study *study, const char *name)
{
    int index = names_find(&study->week.resource_names, name);
    assert_int_not_equal(index, NONE);
    return index;
}
