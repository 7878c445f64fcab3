#include "solver/mip/open_nodes.h"

void open_nodes_push(struct open_nodes *open, struct tree_node node)
{
    if (open->count == open->capacity) {
        open->capacity = 2 * open->capacity + 1;
        open->items =
            memory_checked(realloc(open->items, (size_t)open->capacity * sizeof *open->items));
    }
    int at = open->count++;
    for (; at > 0 && open->items[(at - 1) / 2].bound > node.bound; at = (at - 1) / 2) {
        open->items[at] = open->items[(at - 1) / 2];
    }
    open->items[at] = node;
}

struct tree_node open_nodes_pop(struct open_nodes *open)
{
    struct tree_node first = open->items[0];
    struct tree_node last = open->items[--open->count];
    int at = 0;
    for (int child = 1; child < open->count; at = child, child = 2 * at + 1) {
        child += child + 1 < open->count && open->items[child + 1].bound < open->items[child].bound;
        if (open->items[child].bound >= last.bound) {
            break;
        }
        open->items[at] = open->items[child];
    }
    open->items[at] = last;
    return first;
}

void open_nodes_free(struct open_nodes *open)
{
    for (int at = 0; at < open->count; at++) {
        free(open->items[at].fixed);
    }
    free(open->items);
    *open = (struct open_nodes){0};
}
