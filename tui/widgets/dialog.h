/* Boxes that ask or tell something, over the screen. Each returns when it is answered; Esc, or a
 * terminal that has gone, declines it. */
#ifndef TUI_WIDGETS_DIALOG_H
#define TUI_WIDGETS_DIALOG_H

#include "tui/widgets/terminal.h"

struct week;

struct display {
    struct terminal *terminal;
    void (*backdrop)(void *context, struct canvas window); /* draws what lies under a dialog */
    /* The open week, whose names and hours a form accepts, if it is in memory; else NULL. */
    const struct week *(*week)(void *context);
    void *context;
};

struct menu_item {
    int key; /* chooses it at once; 0 for none */
    const char *label;
    const char *help; /* may be NULL */
};

/* The index of the chosen item, or NONE. The cursor starts on `current`. */
int dialog_menu(const struct display *display, const char *title, const struct menu_item *items,
                int count, int current);

/* True on y. `yes` says what that does, such as "Approve". */
bool dialog_confirm(const struct display *display, const char *title, const char *text,
                    const char *yes);

/* Shows text, wrapped and scrolling, until it is closed. */
void dialog_text(const struct display *display, const char *title, const char *text);

/* Asks for a path, which Tab completes. Returns a string that the caller frees, or NULL. */
char *dialog_path(const struct display *display, const char *title, const char *question,
                  const char *suggestion);

/* Asks for a line at the foot of the window, calling `changed` (which may be NULL) as it is typed.
 * Returns a string that the caller frees, or NULL. */
char *dialog_line(const struct display *display, const char *label, const char *hint,
                  const char *suggestion, void (*changed)(void *context, const char *text),
                  void *context);

/* Shows what the program is busy with until the next frame; a `fraction` below 0 shows no gauge. */
void dialog_busy(const struct display *display, const char *text, double fraction);

/* For dialogs of other kinds: starts a frame with the backdrop, and gives the window. */
struct canvas dialog_begin(const struct display *display);

/* Draws a centred box with so much room inside, or what fits, and returns the inside. */
struct canvas dialog_box(struct canvas window, const char *title, int rows, int width);

/* The rows that wrapped text takes in a box of that width. */
int dialog_rows(struct canvas window, int width, const char *text);

/* Sends the frame and waits for a key. PRESS_CLOSED comes as PRESS_ESCAPE. */
int dialog_key(const struct display *display);

#endif
