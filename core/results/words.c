#include "core/results/words.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "core/process/state.h"

char *words_title(const char *name)
{
    static const char *const spellings[] = {"MW",  "MWh", "AGC",   "TTC",  "ICT", "POR",
                                            "POD", "TSR", "TLR",   "NRIS", "QF",  "kW",
                                            "kWh", "TS",  "Run 0", "Run 1"};
    static const char *const words[] = {"mw",  "mwh",  "agc", "ttc", "ict", "por", "pod",  "tsr",
                                        "tlr", "nris", "qf",  "kw",  "kwh", "ts",  "run0", "run1"};
    struct buffer title = {0};
    while (*name != '\0') {
        int length = (int)strcspn(name, "_");
        char *word = text_format("%.*s", length, name);
        const char *spelt = word;
        for (int at = 0; at < COUNT_OF(words); at++) {
            spelt = text_equal(word, words[at]) ? spellings[at] : spelt;
        }
        if (title.size == 0) {
            word[0] = (char)toupper((unsigned char)word[0]);
        }
        buffer_print(&title, "%s%s", title.size > 0 ? " " : "", spelt);
        free(word);
        name += length + (name[length] == '_' ? 1 : 0);
    }
    return buffer_take(&title);
}

/* Those whose cells are the program's words. Any other may hold somebody's name. */
static const char *const worded_columns[] = {"constraint", "cause",   "item",    "kind",
                                             "matter",     "outcome", "run",     "stage",
                                             "runs",       "reason",  "posting", NULL};

const char *words_of_cell(const char *column, const char *cell, struct figure *room)
{
    size_t length = strspn(cell, "abcdefghijklmnopqrstuvwxyz01_ ");
    if (length == 0 || cell[length] != '\0' || state_word(worded_columns, column, NONE) == NONE) {
        return cell;
    }
    int constraint = state_word(constraint_names, cell, NONE);
    if (constraint != NONE) {
        return constraint_titles[constraint];
    }
    char *title = words_title(cell);
    bool fits = strlen(title) < sizeof room->text;
    snprintf(room->text, sizeof room->text, "%s", title);
    free(title);
    if (!isupper((unsigned char)room->text[1]) && !text_starts_with(room->text, "Run ")) {
        room->text[0] = cell[0];
    }
    return fits ? room->text : cell;
}
