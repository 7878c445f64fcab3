#include "store/formats/mps.h"

#include <stdio.h>
#include <string.h>

#include "core/base/names.h"

enum {
    MOST_SUBJECT_BYTES = 48, /* readers of MPS have limits of their own on a name */
    NAME_SIZE = 128,
};

struct written_name {
    char text[NAME_SIZE];
};

/* A subject that has to be changed or cut gets a number of its own, which `changed` keeps. */
static struct written_name name_text(struct names *changed, struct mip_name name)
{
    static const char plain[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-./";
    struct written_name written;
    int start = snprintf(written.text, NAME_SIZE, "%s[", name.kind);
    int used = start;
    for (const char *at = name.subject; *at != '\0' && used - start < MOST_SUBJECT_BYTES; at++) {
        written.text[used++] = (char)(strchr(plain, *at) != NULL ? *at : '_');
    }
    if (name.subject[used - start] != '\0' || name.subject[strspn(name.subject, plain)] != '\0') {
        names_add(changed, name.subject, (int)changed->count + 1);
        used += snprintf(written.text + used, (size_t)(NAME_SIZE - used), "~%d",
                         names_find(changed, name.subject));
    }
    const int numbers[] = {name.time, name.part};
    for (int at = 0; at < COUNT_OF(numbers) && numbers[at] > 0; at++) {
        used += snprintf(written.text + used, (size_t)(NAME_SIZE - used), ",%d", numbers[at]);
    }
    snprintf(written.text + used, (size_t)(NAME_SIZE - used), "]");
    return written;
}

/* Every file numbers the changed subjects alike, by meeting the columns first. */
static void start_names(struct names *changed, const struct mip *mip)
{
    for (int at = 0; at < mip->column_count; at++) {
        name_text(changed, mip->columns[at].name);
    }
}

static void write_columns(struct buffer *text, const struct mip *mip, struct names *changed,
                          char *const *row_names)
{
    bool binary = false;
    for (int at = 0; at < mip->column_count; at++) {
        const struct mip_column *column = &mip->columns[at];
        struct written_name name = name_text(changed, column->name);
        if (column->binary != binary) {
            binary = column->binary;
            buffer_print(text, " M%d 'MARKER' '%s'\n", at, binary ? "INTORG" : "INTEND");
        }
        buffer_print(text, " %s cost %.15g", name.text, column->cost);
        int on_line = 1;
        for (const struct mip_entry *entry = column->entries;
             entry < column->entries + column->entry_count; entry++) {
            if (entry->coefficient != 0) {
                bool full = on_line++ % 2 == 0;
                buffer_print(text, "%s%s %s %.12g", full ? "\n " : "", full ? name.text : "",
                             row_names[entry->row], entry->coefficient);
            }
        }
        buffer_print(text, "\n");
    }
    buffer_print(text, "%s", binary ? " END 'MARKER' 'INTEND'\n" : "");
}

void mps_write(struct buffer *text, const struct mip *mip, const char *title)
{
    static const char senses[] = {[MIP_AT_MOST] = 'L', [MIP_AT_LEAST] = 'G', [MIP_EQUAL] = 'E'};
    struct names changed = {0};
    start_names(&changed, mip);
    char **row_names = NEW(char *, mip->row_count);
    buffer_print(text, "NAME %s FREE\nROWS\n N cost\n", title);
    for (int at = 0; at < mip->row_count; at++) {
        row_names[at] = text_copy(name_text(&changed, mip->rows[at].name).text);
        buffer_print(text, " %c %s\n", senses[mip->rows[at].sense], row_names[at]);
    }
    buffer_print(text, "COLUMNS\n");
    write_columns(text, mip, &changed, row_names);
    buffer_print(text, "RHS\n");
    for (int at = 0; at < mip->row_count; at++) {
        if (mip->rows[at].limit != 0) {
            buffer_print(text, " limit %s %.15g\n", row_names[at], mip->rows[at].limit);
        }
        free(row_names[at]);
    }
    buffer_print(text, "BOUNDS\n");
    for (int at = 0; at < mip->column_count; at++) {
        const struct mip_column *column = &mip->columns[at];
        if (column->binary) {
            buffer_print(text, " %s bound %s %d\n",
                         column->fixed_on || column->fixed_off ? "FX" : "UP",
                         name_text(&changed, column->name).text, column->fixed_off ? 0 : 1);
        }
    }
    buffer_print(text, "ENDATA\n");
    free((void *)row_names);
    names_free(&changed);
}

static void write_values(struct buffer *text, const struct mip *mip, bool numbered)
{
    struct names changed = {0};
    for (int at = 0; at < mip->column_count; at++) {
        if (numbered) {
            buffer_print(text, "%d ", at);
        }
        buffer_print(text, "%s %.15g\n", name_text(&changed, mip->columns[at].name).text,
                     mip->columns[at].start);
    }
    names_free(&changed);
}

void mps_write_highs_start(struct buffer *text, const struct mip *mip)
{
    buffer_print(text,
                 "Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective %.15g\n"
                 "# Columns %d\n",
                 mip_start_objective(mip), mip->column_count);
    write_values(text, mip, false);
}

void mps_write_cbc_start(struct buffer *text, const struct mip *mip)
{
    buffer_print(text, "Feasible - objective value %.15g\n", mip_start_objective(mip));
    write_values(text, mip, true);
}
