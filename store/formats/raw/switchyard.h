/* What open breakers do to the buses. Nodes that closed switches join form a bus section. One
 * section of each bus stays that bus, another that carries power becomes a bus of its own, and
 * whatever ends at the rest is out of service. */
#ifndef STORE_FORMATS_RAW_SWITCHYARD_H
#define STORE_FORMATS_RAW_SWITCHYARD_H

#include "store/formats/raw/reader.h"

struct node_name {
    int substation;
    int number;
};

struct yard_node {
    struct node_name name;
    int bus;
    bool in_service;
};

struct yard_switch {
    int line;
    struct node_name ends[2];
    char circuit[CIRCUIT_SIZE];
    double reactance;
};

enum terminal_kind {
    TERMINAL_BRANCH,
    TERMINAL_LOAD,
    TERMINAL_GENERATOR,
    TERMINAL_DC_LINE,
};

struct yard_terminal {
    int line;
    struct node_name node;
    enum terminal_kind kind;
    int buses[MOST_WINDINGS]; /* its own, then a branch's others or NONE */
    char id[SAVECASE_NAME_SIZE];
};

struct switchyard {
    struct yard_node *nodes;
    int node_count;
    struct yard_switch *switches; /* those that are closed */
    int switch_count;
    struct yard_terminal *terminals;
    int terminal_count;
};

/* Changes the reader's sorted draft and its savecase, and frees the yard. */
void switchyard_connect(struct switchyard *yard, struct raw_reader *reader);

#endif
