/* What the parts of the frame share. Views do not include this. */
#ifndef TUI_VIEWS_FRAME_FRAME_H
#define TUI_VIEWS_FRAME_FRAME_H

#include "tui/views/workstation.h"

struct workstation {
    const struct workstation_options *options;
    struct display display;
    struct screen *screens; /* one for each view that is no detail, in the menu's order */
    int screen_count;
    struct screen *current;
    struct screen *closed; /* detail screens that wait to be freed, linked by `below` */
    struct opened_week *week;
    int64_t changes; /* counts what makes screens load again */
    int64_t seen_version;
    int64_t seen_generation;
    bool was_running;
    bool unreadable; /* the week could not be loaded ahead of need */
    int hour;
    char *theme;
    char *message;
    enum style message_style;
    char *lesson;
    bool leaving;
};

/* screen.c */
void screen_start(struct screen *screen, struct workstation *workstation, const struct view *view,
                  const char *subject);
void screen_free(struct screen *screen);
void screens_free_closed(struct workstation *workstation);

/* Whether this person may see it, and so has it among the tabs and in the menu. */
bool screen_offered(const struct screen *screen);
int screen_page_count(const struct screen *screen);

/* Whether it cannot be drawn until it is loaded: an action may replace the week's results while its
 * dialog is still open. */
bool screen_outdated(const struct screen *screen);

/* Loads the screen if that is due. */
void screen_prepare(struct screen *screen);

/* current_week.c. The week that was open stays so if the new one cannot be opened. */
enum status current_week_open(struct workstation *workstation, const char *name,
                              struct error *error);
void current_week_close(struct opened_week *week);

/* chrome.c: the whole window, as a display's backdrop. */
void chrome_draw(void *context, struct canvas window);

/* keymap.c: the bindings in force, from which the key bar and the help are made too. */
void keymap_press(struct screen *screen, int key);
void keymap_draw_bar(const struct screen *screen, struct canvas line);

/* Each is ended by {0}. */
extern const struct binding row_bindings[];
extern const struct binding column_bindings[];
extern const struct binding hour_bindings[];
extern const struct binding map_bindings[];
extern const struct binding page_bindings[];
extern const struct binding lesson_bindings[];
extern const struct binding week_bindings[];
extern const struct binding database_bindings[];
extern const struct binding desk_bindings[];
extern const struct binding detail_bindings[];
extern const struct binding menu_bindings[];
extern const struct binding general_bindings[];

/* appearance.c. A NULL name is the theme that suits the terminal. */
enum status appearance_read(const char *name, struct theme *theme, struct error *error);
void appearance_use(struct workstation *workstation, const char *name, const struct theme *theme);
void appearance_choose(struct screen *screen);

#endif
