#include "core/week/savecase.h"

#include <ctype.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/text.h"

enum {
    FIRST_SLOTS = 64
};

/* The slot that holds the number, or the empty one where it belongs. */
static int *slot_of(const struct savecase *savecase, int number)
{
    unsigned mask = (unsigned)savecase->slot_count - 1;
    unsigned slot = ((unsigned)number * 2654435761U >> 8) & mask;
    while (savecase->bus_slots[slot] != 0 &&
           savecase->buses[savecase->bus_slots[slot] - 1].number != number) {
        slot = (slot + 1) & mask;
    }
    return &savecase->bus_slots[slot];
}

static void index_bus(struct savecase *savecase, int bus)
{
    if (savecase->buses[bus].number != 0 && !savecase->buses[bus].offshoot) {
        *slot_of(savecase, savecase->buses[bus].number) = bus + 1;
    }
}

static void index_buses(struct savecase *savecase)
{
    free(savecase->bus_slots);
    savecase->bus_slots = NEW(int, savecase->slot_count);
    for (int bus = 0; bus < savecase->bus_count; bus++) {
        index_bus(savecase, bus);
    }
}

int savecase_add_bus(struct savecase *savecase, struct bus bus)
{
    if (!bus.offshoot && savecase_find_bus(savecase, bus.number) != NONE) {
        return NONE;
    }
    if (2 * savecase->bus_count >= savecase->slot_count) {
        savecase->slot_count = savecase->slot_count > 0 ? 4 * savecase->slot_count : FIRST_SLOTS;
        index_buses(savecase);
    }
    *APPEND(struct bus, savecase->buses, savecase->bus_count) = bus;
    index_bus(savecase, savecase->bus_count - 1);
    return savecase->bus_count - 1;
}

int savecase_split_bus(struct savecase *savecase, int bus)
{
    savecase->buses[bus].split = true;
    struct bus offshoot = savecase->buses[bus];
    offshoot.offshoot = true;
    return savecase_add_bus(savecase, offshoot);
}

static int compare_numbers(const void *left, const void *right)
{
    return ((const struct bus *)left)->number - ((const struct bus *)right)->number;
}

void savecase_sort_buses(struct savecase *savecase)
{
    if (savecase->bus_count > 1) {
        qsort(savecase->buses, (size_t)savecase->bus_count, sizeof(struct bus), compare_numbers);
        index_buses(savecase);
    }
}

int savecase_find_bus(const struct savecase *savecase, int number)
{
    return savecase->slot_count > 0 ? *slot_of(savecase, number) - 1 : NONE;
}

bool savecase_circuit(const char *text, size_t length, char circuit[CIRCUIT_SIZE])
{
    size_t size = 0;
    memset(circuit, 0, CIRCUIT_SIZE);
    for (size_t at = 0; at < length; at++) {
        if (strchr(" \t'\"", text[at]) != NULL) {
            continue;
        }
        if (size == CIRCUIT_SIZE - 1) {
            return false;
        }
        circuit[size++] = (char)toupper((unsigned char)text[at]);
    }
    /* A spreadsheet may have taken circuit 1 for the number 1.0. */
    char *point = circuit + strspn(circuit, "0123456789");
    if (point > circuit && *point == '.' && point[1 + strspn(point + 1, "0")] == '\0') {
        memset(point, 0, strlen(point));
    }
    if (size == 0) {
        circuit[0] = '1';
    }
    return true;
}

static struct bus bus_numbered(const struct savecase *savecase, int number)
{
    int index = savecase_find_bus(savecase, number);
    return index != NONE ? savecase->buses[index] : (struct bus){.number = number};
}

static void print_bus(struct buffer *title, const struct bus *bus)
{
    buffer_print(title, "%s", bus->name[0] != '\0' ? bus->name : text_fixed(bus->number, 0).text);
}

char *savecase_line_title(const struct savecase *savecase, int from_bus, int to_bus,
                          const char *circuit)
{
    struct bus from = bus_numbered(savecase, from_bus);
    struct bus to = bus_numbered(savecase, to_bus);
    struct buffer title = {0};
    print_bus(&title, &from);
    buffer_print(&title, " - ");
    print_bus(&title, &to);
    if (from.base_kv > 0 && to.base_kv > 0 && from.base_kv != to.base_kv) {
        buffer_print(&title, " %g/%g kV", from.base_kv, to.base_kv);
    } else if (from.base_kv > 0) {
        buffer_print(&title, " %g kV", from.base_kv);
    }
    buffer_print(&title, " ckt %s", circuit);
    return buffer_take(&title);
}

void savecase_free(struct savecase *savecase)
{
    free(savecase->buses);
    free(savecase->branches);
    free(savecase->sectioned_lines);
    free(savecase->dc_lines);
    free(savecase->bus_slots);
    *savecase = (struct savecase){0};
}
