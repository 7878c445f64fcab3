/* The state of changes_view.c, which another screen may fill when it opens that one. */
#ifndef TUI_VIEWS_PANES_COMPARED_H
#define TUI_VIEWS_PANES_COMPARED_H

/* Named as for compare_list, and freed by the screen. */
struct compared_names {
    char *before; /* NULL for what the week was before it last changed */
    char *after;  /* NULL for the week */
};

#endif
