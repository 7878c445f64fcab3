/* A screen of the workstation. The file NAME_view.c defines `const struct view view_NAME`, and the
 * build lists it. The frame gives it its tab or its line in the menu, its pages, its key bar and
 * help, and for its table the keys to move, search, filter, sort and save. So the least that a view
 * needs is a `load` that fills the table; audit_view.c is such a one. */
#ifndef TUI_VIEWS_VIEW_H
#define TUI_VIEWS_VIEW_H

#include "tui/actions/opened_week.h"
#include "tui/widgets/dialog.h"
#include "tui/widgets/heatmap.h"

struct screen;

enum {
    BINDING_KEYS = 3,
    MOST_PAGES = 12,
};

/* Where a binding applies, for whom and when. The key bar and the help leave out what a person's
 * role or the week's stage rules out; the key itself then says why. */
#define ON_PAGE(page) (1U << (page))
#define ALL_PAGES (ON_PAGE(MOST_PAGES) - 1)
#define EXCEPT_ON(pages) (ALL_PAGES & ~(pages))

#define FOR_OPERATOR ON_PAGE(MOST_PAGES)
#define FOR_ICT ON_PAGE(MOST_PAGES + 1)
#define FOR_DESK ON_PAGE(MOST_PAGES + 2)
#define FOR_EXPORTER ON_PAGE(MOST_PAGES + 3) /* any of those, even in a read-only session */
#define FOR_STAFF (FOR_OPERATOR | FOR_ICT)
#define ALL_ROLES (FOR_STAFF | FOR_DESK | FOR_EXPORTER)

#define WHILE_OPEN ON_PAGE(MOST_PAGES + 4) /* these three as in enum action_when */
#define WHILE_UNDECIDED ON_PAGE(MOST_PAGES + 5)
#define WHILE_SUBMITTED ON_PAGE(MOST_PAGES + 6)
#define BEFORE_RUNS ON_PAGE(MOST_PAGES + 7)
#define AFTER_RUN_1 ON_PAGE(MOST_PAGES + 8)

/* The commonest: an operator's change to an open week, and a participant's to its own data. */
#define OPERATOR_EDIT (FOR_OPERATOR | WHILE_OPEN)
#define DESK_EDIT (FOR_DESK | WHILE_OPEN | BEFORE_RUNS)

/* A view's keys come before the frame's, which are the digits, ? / [ ] + - f g G h i j J k l m n N
 * p q Q r s S t T v w x z C and the named keys. */
struct binding {
    int keys[BINDING_KEYS];
    const char *label; /* a word for the key bar; NULL to be in the help only */
    const char *help;
    void (*act)(struct screen *screen);
    /* A set of ON_PAGE, or none for all; the FOR_ of each role that may; and when. */
    unsigned scope;
};

/* The frame sees to this before it calls the view, and otherwise tells the user what is missing. */
enum view_needs {
    NEEDS_NOTHING,
    NEEDS_DATABASE, /* screen->session */
    NEEDS_WEEK,     /* screen->week->state */
    NEEDS_INPUTS,   /* screen->week->study */
    NEEDS_RESULTS,  /* screen->week->cycle, which is NULL before the first run */
    NEEDS_RUN_0,    /* a cycle with that run done */
    NEEDS_RUN_1,
};

/* Who is offered a screen. So a new one is closed to participants until it says otherwise. */
enum audience {
    AUDIENCE_STAFF, /* everyone but a participant */
    AUDIENCE_DESK,  /* only a participant */
    AUDIENCE_ALL,
};

struct view {
    const char *name; /* as in the file's name */
    const char *title;
    const char *summary; /* a few words for the menu */
    /* A digit puts it among the tabs. Another key chooses it in the menu of all screens. */
    int key;
    int order;   /* in the menu */
    bool detail; /* reached only from another screen, through screen_push */
    enum view_needs needs;
    enum audience audience;
    const char *const *pages; /* titles, ended by NULL; or NULL for one page */
    size_t state_size;        /* of the zeroed `state` that the screen gets */

    /* Fills the table of the present page. It is called before the page is first drawn, and again
     * when the data has changed, so only it may keep pointers into the week. */
    enum status (*load)(struct screen *screen, struct error *error);
    /* Must be quick and leave the database alone. NULL draws the table, or its heat map. */
    void (*draw)(struct screen *screen, struct canvas canvas);
    /* Does a few milliseconds of what `load` would otherwise have to, and tells whether there is
     * more. It is called between keys once the results are in memory. May be NULL. */
    bool (*work_ahead)(struct screen *screen);
    void (*release)(struct screen *screen); /* frees what `state` points to; may be NULL */
    const struct binding *bindings;         /* ended by {0}; may be NULL */
    /* For what a scope cannot say: whether a binding's first key is of any use just now, and so is
     * shown. Must be quick. NULL for always. */
    bool (*offers)(const struct screen *screen, int key);
};

#define VIEW(name) extern const struct view view_##name;
#include "views.list"
#undef VIEW

struct screen {
    const struct view *view;
    struct workstation *workstation;
    const struct display *display; /* for dialogs and forms */
    struct session *session;       /* NULL without a database */
    struct opened_week *week;      /* NULL until one is chosen */
    void *data;                    /* what the command that opened the workstation handed over */
    void *state;
    char *subject; /* what a detail screen is about; "" on others */
    int page;
    struct table *table; /* of the present page */
    struct heatmap map;  /* a `load` that sets its `heat` turns the table into a heat map */
    char caption[TABLE_TEXT_SIZE]; /* shown beside the pages; see screen_caption */

    /* The frame's own. */
    struct table tables[MOST_PAGES];
    int64_t loaded;     /* the workstation's count of changes at the last load; 0 if it is due */
    int64_t generation; /* the week's, then */
    bool usable;        /* otherwise `obstacle` is shown in its place */
    struct error obstacle;
    struct screen *below; /* the one that a detail screen returns to */
};

/* Shows a line above the key bar until the next key. */
PRINTS(3, 4) void screen_say(struct screen *screen, enum style style, const char *format, ...);

/* After an action: says `done` or shows the error, and has the screens load again. True if it went
 * well. `done` may be NULL. */
bool screen_report(struct screen *screen, enum status status, const struct error *error,
                   const char *done);

/* Has this screen load again before it is next drawn. */
void screen_reload(struct screen *screen);
void screen_turn_to(struct screen *screen, int page);

/* A few words on what is shown, such as "Run 1". */
PRINTS(2, 3) void screen_caption(struct screen *screen, const char *format, ...);

/* Goes to a view's screen, or opens a detail screen over this one. Each returns the new screen, not
 * yet loaded, so that the caller can set its page or state. */
struct screen *screen_show(struct screen *screen, const struct view *view);
struct screen *screen_push(struct screen *screen, const struct view *view, const char *subject);

/* Loads the screen now, and puts its cursor on the first row that has this cell. */
void screen_select(struct screen *screen, const char *column, const char *cell);

/* Goes to where this person starts in the open week: the worklist for a reviewer who has it to
 * decide, and else the Week screen. */
void screen_show_first(struct screen *screen);

/* Leaves a detail screen, which is freed once the key has been dealt with. */
void screen_close(struct screen *screen);

/* After a launch: has the run's end announced, however soon it comes. */
void screen_watch_run(struct screen *screen);

/* Makes this the week of every screen, or shows why not. */
bool screen_open_week(struct screen *screen, const char *name);

/* The hour, from 0, that heat maps and hourly tables point at. All screens share it. */
int screen_hour(const struct screen *screen);

/* Sets it, and moves a table that has an `hour` column to that hour or the first after it. */
void screen_go_to_hour(struct screen *screen, int hour);

/* Draws the table or its heat map, for a view that draws more around it. Where a wide window has
 * room to spare, a pane beside the table shows the whole of the row under the cursor. */
void screen_draw_table(struct screen *screen, struct canvas canvas);

/* Takes a pane of at least so many rows off the bottom of the canvas, and more if the table does
 * not need them. */
struct canvas screen_take_pane(const struct screen *screen, struct canvas *canvas, int rows);

/* Whether the week's results are loaded and have Run 1. If not it says why. */
bool screen_has_run_1(struct screen *screen);

/* Whether this person may act in that role. If not it says why, which spares them a form that the
 * action would refuse. */
bool screen_may(struct screen *screen, enum role role);

#endif
