#include "solver/network/elements.h"

#include <stdio.h>
#include <string.h>

enum {
    WINDINGS = 3
};

struct element_key {
    int low_bus; /* numbers */
    int high_bus;
    char circuit[CIRCUIT_SIZE];
    enum element_kind kind;
    int item;  /* a branch, a sectioned line, or the winding at one of the two buses */
    int first; /* of a transformer's windings */
};

static int compare_names(const struct element_key *left, const struct element_key *right)
{
    if (left->low_bus != right->low_bus) {
        return left->low_bus < right->low_bus ? -1 : 1;
    }
    if (left->high_bus != right->high_bus) {
        return left->high_bus < right->high_bus ? -1 : 1;
    }
    return memcmp(left->circuit, right->circuit, CIRCUIT_SIZE);
}

static int compare_keys(const void *left_key, const void *right_key)
{
    const struct element_key *left = left_key;
    const struct element_key *right = right_key;
    int order = compare_names(left, right);
    order = order != 0 ? order : (int)left->kind - (int)right->kind;
    return order != 0 ? order : left->item - right->item;
}

static struct element_key key_between(int one_bus, int other_bus)
{
    return (struct element_key){.low_bus = one_bus < other_bus ? one_bus : other_bus,
                                .high_bus = one_bus < other_bus ? other_bus : one_bus};
}

static int next_winding(const struct element_key *key)
{
    return key->first + (key->item - key->first + 1) % WINDINGS;
}

static int from_number(const struct savecase *savecase, int branch)
{
    return savecase->buses[savecase->branches[branch].from].number;
}

static void add_key(struct element_index *index, struct element_key key, int one_bus, int other_bus,
                    const char *circuit)
{
    key.low_bus = key_between(one_bus, other_bus).low_bus;
    key.high_bus = key_between(one_bus, other_bus).high_bus;
    memcpy(key.circuit, circuit, CIRCUIT_SIZE);
    index->keys[index->count++] = key;
}

void element_index_build(struct element_index *index, const struct savecase *savecase)
{
    int room = savecase->branch_count + savecase->sectioned_line_count;
    *index = (struct element_index){savecase, NEW(struct element_key, room), 0};
    for (int at = 0, first = 0; at < savecase->branch_count; at++) {
        const struct branch *branch = &savecase->branches[at];
        first = branch->to == savecase->branches[first].to ? first : at;
        struct element_key key = {.kind = ELEMENT_BRANCH, .item = at, .first = first};
        int other_bus = savecase->buses[branch->to].number;
        if (other_bus == 0) {
            key.kind = ELEMENT_THREE_WINDINGS;
            other_bus = from_number(savecase, next_winding(&key));
        }
        add_key(index, key, from_number(savecase, at), other_bus, branch->circuit);
    }
    for (int at = 0; at < savecase->sectioned_line_count; at++) {
        const struct sectioned_line *line = &savecase->sectioned_lines[at];
        add_key(index, (struct element_key){.kind = ELEMENT_SECTIONED_LINE, .item = at},
                line->from_bus, line->to_bus, line->circuit);
    }
    qsort(index->keys, (size_t)index->count, sizeof(struct element_key), compare_keys);
}

/* The first key whose name is not below the wanted one. */
static int first_from(const struct element_index *index, const struct element_key *wanted)
{
    int low = 0;
    for (int high = index->count; low < high;) {
        int middle = low + (high - low) / 2;
        if (compare_names(&index->keys[middle], wanted) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool has_name(const struct element_index *index, long at, const struct element_key *wanted)
{
    return at < index->count && compare_names(&index->keys[at], wanted) == 0;
}

/* Whether the first key with a name has a better claim to it than any other. */
static bool owns_name(const struct element_index *index, int first)
{
    const struct element_key *key = &index->keys[first];
    return !has_name(index, first + 1, key) || key[1].kind != key->kind;
}

/* The key in that place among those with a circuit, counting from 1, or NONE. */
static int find_key(const struct element_index *index, const struct element *element, size_t length,
                    long place)
{
    struct element_key wanted = key_between(element->from_bus, element->to_bus);
    if (!savecase_circuit(element->circuit, length, wanted.circuit) || place < 1 ||
        place > index->count) {
        return NONE;
    }
    long found = first_from(index, &wanted) + place - 1;
    return has_name(index, found, &wanted) ? (int)found : NONE;
}

static enum status explain_absence(const struct element_index *index, const struct element *element,
                                   struct error *error)
{
    int ends[] = {element->from_bus, element->to_bus};
    for (int at = 0; at < COUNT_OF(ends); at++) {
        if (savecase_find_bus(index->savecase, ends[at]) == NONE) {
            return FAIL(error, STATUS_REFUSED, "has no bus %d", ends[at]);
        }
    }
    struct element_key any = key_between(ends[0], ends[1]);
    int near = first_from(index, &any);
    if (near < index->count && index->keys[near].low_bus == any.low_bus &&
        index->keys[near].high_bus == any.high_bus) {
        return FAIL(error, STATUS_REFUSED,
                    "has no circuit %s between buses %d and %d; did you mean circuit %s?",
                    element->circuit, ends[0], ends[1], index->keys[near].circuit);
    }
    return FAIL(error, STATUS_REFUSED, "has no branch between buses %d and %d", ends[0], ends[1]);
}

static struct located_element locate_key(const struct savecase *savecase,
                                         const struct element_key *key, int from_bus)
{
    struct located_element located = {
        .kind = key->kind, .branch = key->item, .parts = {key->item}, .part_count = 1};
    if (key->kind == ELEMENT_SECTIONED_LINE) {
        const struct sectioned_line *line = &savecase->sectioned_lines[key->item];
        memcpy(located.parts, line->sections, sizeof located.parts);
        located.part_count = line->section_count;
        located.branch = line->sections[from_bus == line->from_bus ? 0 : line->section_count - 1];
    } else if (key->kind == ELEMENT_THREE_WINDINGS) {
        for (located.part_count = 0; located.part_count < WINDINGS; located.part_count++) {
            located.parts[located.part_count] = key->first + located.part_count;
        }
        located.branch =
            from_number(savecase, key->item) == from_bus ? key->item : next_winding(key);
    }
    located.direction = from_number(savecase, located.branch) == from_bus ? 1 : -1;
    return located;
}

struct located_element element_starting_at(const struct savecase *savecase, int branch)
{
    bool winding = savecase->buses[savecase->branches[branch].to].number == 0;
    struct element_key key = {
        .kind = winding ? ELEMENT_THREE_WINDINGS : ELEMENT_BRANCH, .item = branch, .first = branch};
    return locate_key(savecase, &key, from_number(savecase, branch));
}

enum status element_locate(const struct element_index *index, const struct element *element,
                           struct located_element *located, struct error *error)
{
    int found = find_key(index, element, strlen(element->circuit), 1);
    if (found != NONE && !owns_name(index, found)) {
        const char *circuit = index->keys[found].circuit;
        return FAIL(error, STATUS_REFUSED,
                    "has circuit %s between buses %d and %d more than once; name one as %s#1 or "
                    "%s#2, counting from the lowest reactance",
                    circuit, element->from_bus, element->to_bus, circuit, circuit);
    }
    const char *mark = strrchr(element->circuit, '#');
    if (found == NONE && mark != NULL && mark[1 + strspn(mark + 1, "0123456789")] == '\0') {
        found =
            find_key(index, element, (size_t)(mark - element->circuit), strtol(mark + 1, NULL, 10));
    }
    if (found == NONE) {
        return explain_absence(index, element, error);
    }
    *located = locate_key(index->savecase, &index->keys[found], element->from_bus);
    located->contingent = element->contingent;
    return STATUS_OK;
}

struct line_name *element_names(const struct element_index *index)
{
    const struct savecase *savecase = index->savecase;
    struct line_name *names = NEW(struct line_name, savecase->branch_count);
    for (int at = 0, first = 0; at < index->count; at++) {
        const struct element_key *key = &index->keys[at];
        first = has_name(index, first, key) ? first : at;
        if (key->kind == ELEMENT_SECTIONED_LINE) {
            continue;
        }
        struct line_name *name = &names[key->item];
        name->from_bus = from_number(savecase, key->item);
        name->to_bus = name->from_bus == key->low_bus ? key->high_bus : key->low_bus;
        if (at == first && owns_name(index, first)) {
            memcpy(name->circuit, key->circuit, CIRCUIT_SIZE);
        } else {
            snprintf(name->circuit, sizeof name->circuit, "%s#%d", key->circuit, at - first + 1);
        }
    }
    return names;
}

void element_index_free(struct element_index *index)
{
    free(index->keys);
    *index = (struct element_index){0};
}
