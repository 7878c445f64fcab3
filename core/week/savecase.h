/* A power flow case, as far as a DC flow needs it. */
#ifndef CORE_WEEK_SAVECASE_H
#define CORE_WEEK_SAVECASE_H

#include <stdbool.h>
#include <stddef.h>

enum {
    CIRCUIT_SIZE = 8,
    SAVECASE_NAME_SIZE = 48,
    MOST_SECTIONS = 10, /* of a multi-section line */
    LAST_BUS_NUMBER = 999999,
    LAST_AREA_NUMBER = 9999,
};

struct bus {
    int number; /* 0 for the star point of a three-winding transformer */
    int area;
    bool isolated; /* nothing at it is in service */
    bool split;    /* open breakers have made further buses of it, which have its number too */
    bool offshoot; /* it is such a further bus */
    char name[SAVECASE_NAME_SIZE];
    double base_kv;
    double load_mw; /* these two count what is in service */
    double generation_mw;
};

/* A line, a switch, a two-winding transformer, or one winding up to its star point. */
struct branch {
    int from; /* indices of buses */
    int to;
    char circuit[CIRCUIT_SIZE]; /* in capitals, without spaces */
    bool in_service;
    double susceptance; /* per unit: 1 / (x * t1 * t2) */
    double shift_radians;
    double normal_mw; /* its ratings, each 0 if it has none */
    double emergency_mw;
};

/* A branch as a flowgate names it. */
struct line_name {
    int from_bus; /* numbers */
    int to_bus;
    char circuit[3 * CIRCUIT_SIZE]; /* with its place, as in 1#2, if others have the same */
};

/* Branches in series that are named, and go out, as one line. */
struct sectioned_line {
    int from_bus; /* numbers */
    int to_bus;
    char circuit[CIRCUIT_SIZE];
    int sections[MOST_SECTIONS]; /* indices of branches, from from_bus on */
    int section_count;
};

/* One that is in service. */
struct dc_line {
    char name[SAVECASE_NAME_SIZE];
    int from; /* indices of buses */
    int to;
    double mw;
};

/* Start from {0}. The three windings of a transformer are consecutive branches. */
struct savecase {
    double base_mva;
    struct bus *buses;
    int bus_count;
    struct branch *branches;
    int branch_count;
    struct sectioned_line *sectioned_lines;
    int sectioned_line_count;
    struct dc_line *dc_lines;
    int dc_line_count;
    int *bus_slots; /* a hash table from a bus's number to its index plus 1 */
    int slot_count;
};

/* The new bus's index, or NONE if there is one of that number already. */
int savecase_add_bus(struct savecase *savecase, struct bus bus);

/* Adds an offshoot of a bus that has no load or generation yet, and gives its index. */
int savecase_split_bus(struct savecase *savecase, int bus);

/* Puts the buses in the order of their numbers, while nothing refers to them. */
void savecase_sort_buses(struct savecase *savecase);

/* The index of the bus with that number, or NONE. */
int savecase_find_bus(const struct savecase *savecase, int number);

/* Spells a circuit as a branch keeps it, and a blank one as 1. False if it is too long to be one.
 */
bool savecase_circuit(const char *text, size_t length, char circuit[CIRCUIT_SIZE]);

/* "WEST - NORTH 230 kV ckt 1", or "CITY - MILL 230/115 kV ckt 1" across a transformer. A bus
 * without a name goes by its number. The caller frees it. */
char *savecase_line_title(const struct savecase *savecase, int from_bus, int to_bus,
                          const char *circuit);
void savecase_free(struct savecase *savecase);

#endif
