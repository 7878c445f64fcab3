#include "tui/widgets/terminal.h"

#include <curses.h>
#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tui/widgets/signals.h"

enum {
    INPUT_SIZE = 1024,
    ESCAPE_MILLISECONDS = 25,    /* a lone ESC is the Esc key after this, unless ESCDELAY is set */
    SEQUENCE_MILLISECONDS = 300, /* the rest of a sequence that has begun may take this long */
};

struct terminal {
    SCREEN *screen;
    struct palette palette;
    bool colour;
    bool closed;
    int escape_milliseconds;
    int cursor_row; /* negative while it is hidden */
    int cursor_column;
    char input[INPUT_SIZE];
    size_t input_size;
};

bool terminal_present(void)
{
    return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

enum status terminal_require(struct error *error)
{
    if (!terminal_present()) {
        return FAIL(
            error, STATUS_USAGE,
            "the workstation needs a terminal (over SSH, use ssh -t). Without one, use a "
            "subcommand such as 'wpp status', 'wpp run' or 'wpp solve'; 'wpp --help' lists them");
    }
    return STATUS_OK;
}

static const char *capability(const char *name)
{
    const char *sequence = tigetstr(name);
    return sequence != NULL ? sequence : "";
}

/* The sequences that put the terminal back, without terminfo's delays such as $<2>. */
static char *make_reset_sequence(void)
{
    static const char *const names[] = {"sgr0", "clear", "cnorm", "rmcup"};
    struct buffer text = {0};
    for (int at = 0; at < COUNT_OF(names); at++) {
        const char *sequence = capability(names[at]);
        buffer_add(&text, sequence, strcspn(sequence, "$"));
    }
    return buffer_take(&text);
}

static bool draws_unicode(const char *type)
{
    return text_equal(nl_langinfo(CODESET), "UTF-8") && !text_starts_with(type, "vt1") &&
           !text_starts_with(type, "vt2") && !text_starts_with(type, "putty");
}

enum status terminal_open(struct terminal **terminal, bool ascii, struct error *error)
{
    struct termios modes = {0};
    if (terminal_require(error) != STATUS_OK) {
        return STATUS_USAGE;
    }
    tcgetattr(STDIN_FILENO, &modes);
    setlocale(LC_CTYPE, "");
    const char *type = getenv("TERM");
    type = type != NULL ? type : "";
    SCREEN *screen = type[0] != '\0' ? newterm(type, stdout, stdin) : NULL;
    if (screen == NULL || capability("cup")[0] == '\0') {
        if (screen != NULL) {
            endwin();
            delscreen(screen);
        }
        return FAIL(error, STATUS_FAILED,
                    "cannot draw on a terminal of type \"%s\": set TERM to your terminal's type, "
                    "such as TERM=xterm-256color or TERM=vt100",
                    type);
    }
    char *reset_sequence = make_reset_sequence();
    signals_catch(&modes, reset_sequence);
    free(reset_sequence);
    cbreak();
    noecho();
    nonl();
    typeahead(-1);
    idlok(stdscr, TRUE); /* scrolling a table then sends one line, not the page */
    const char *no_colour = getenv("NO_COLOR");
    *terminal = NEW(struct terminal, 1);
    **terminal = (struct terminal){
        .screen = screen,
        .palette.unicode = !ascii && draws_unicode(type),
        .colour = has_colors() && (no_colour == NULL || no_colour[0] == '\0'),
        .escape_milliseconds = getenv("ESCDELAY") != NULL ? get_escdelay() : ESCAPE_MILLISECONDS,
    };
    if ((*terminal)->colour) {
        start_color();
        use_default_colors();
    }
    return STATUS_OK;
}

void terminal_close(struct terminal *terminal)
{
    endwin();
    signals_release(terminal->closed || signals_ending());
    delscreen(terminal->screen);
    free(terminal);
}

bool terminal_has_colour(const struct terminal *terminal)
{
    return terminal->colour;
}

static unsigned attributes_of(unsigned shown)
{
    return ((shown & ATTRIBUTE_BOLD) != 0 ? A_BOLD : 0) |
           ((shown & ATTRIBUTE_DIM) != 0 ? A_DIM : 0) |
           ((shown & ATTRIBUTE_UNDERLINE) != 0 ? A_UNDERLINE : 0) |
           ((shown & ATTRIBUTE_REVERSE) != 0 ? A_REVERSE : 0);
}

static struct text_style text_style_of(const struct theme *theme, int style)
{
    if (style < STYLE_COUNT) {
        return theme->styles[style];
    }
    struct text_style shown = theme->styles[STYLE_CHART_2 + style - STYLE_OVER_2];
    shown.background = theme->styles[STYLE_CHART_1].foreground;
    shown.attributes |= shown.background == COLOUR_DEFAULT ? ATTRIBUTE_REVERSE : 0;
    return shown;
}

void terminal_use_theme(struct terminal *terminal, const struct theme *theme)
{
    const struct text_style *text = &theme->styles[STYLE_TEXT];
    for (int style = 0; style < STYLE_ALL; style++) {
        struct text_style shown = text_style_of(theme, style);
        terminal->palette.attributes[style] = attributes_of(shown.attributes);
        if (terminal->colour) {
            int front = shown.foreground != COLOUR_DEFAULT ? shown.foreground : text->foreground;
            int back = shown.background != COLOUR_DEFAULT ? shown.background : text->background;
            init_pair((short)(style + 1), (short)theme_fit_colour(front, COLORS),
                      (short)theme_fit_colour(back, COLORS));
            terminal->palette.attributes[style] |= (unsigned)COLOR_PAIR(style + 1);
        }
    }
    bkgdset(' ' | (terminal->palette.attributes[STYLE_TEXT] & A_COLOR));
    clearok(curscr, TRUE);
}

static bool too_small(void)
{
    return LINES < TERMINAL_LEAST_ROWS || COLS < TERMINAL_LEAST_COLUMNS;
}

struct canvas terminal_begin(struct terminal *terminal)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0 &&
        (size.ws_row != LINES || size.ws_col != COLS)) {
        resize_term(size.ws_row, size.ws_col);
        clearok(curscr, TRUE);
    }
    erase();
    terminal->cursor_row = -1;
    struct canvas canvas = {.palette = &terminal->palette, .rows = LINES, .width = COLS};
    if (too_small()) {
        canvas_text(canvas, 0, 0, STYLE_WARNING, "The window is too small.");
        canvas_print(canvas, 1, 0, STYLE_TEXT, "It is %dx%d; wpp needs %dx%d, and likes 80x24.",
                     COLS, LINES, TERMINAL_LEAST_COLUMNS, TERMINAL_LEAST_ROWS);
        canvas.rows = 0;
    }
    return canvas;
}

void terminal_place_cursor(struct terminal *terminal, struct canvas canvas, int row, int column)
{
    if (row < canvas.rows && column < canvas.width) {
        terminal->cursor_row = canvas.top + row;
        terminal->cursor_column = canvas.left + column;
    }
}

/* ncurses ignores Ctrl-Z while it draws. A signal that is blocked meanwhile is kept for after. */
static void refresh_keeping_suspend(void)
{
    sigset_t suspend;
    sigset_t before;
    sigemptyset(&suspend);
    sigaddset(&suspend, SIGTSTP);
    pthread_sigmask(SIG_BLOCK, &suspend, &before);
    refresh();
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void terminal_show(struct terminal *terminal)
{
    if (terminal->closed) {
        return;
    }
    bool typing = terminal->cursor_row >= 0;
    curs_set(typing ? 1 : 0);
    move(typing ? terminal->cursor_row : LINES - 1, typing ? terminal->cursor_column : COLS - 1);
    refresh_keeping_suspend();
}

/* False if nothing came in time. */
static bool read_more(struct terminal *terminal, int milliseconds)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    if (terminal->input_size == INPUT_SIZE || poll(&input, 1, milliseconds) <= 0) {
        return false;
    }
    ssize_t count = read(STDIN_FILENO, terminal->input + terminal->input_size,
                         INPUT_SIZE - terminal->input_size);
    if (count > 0) {
        terminal->input_size += (size_t)count;
    } else if (count == 0 || (errno != EINTR && errno != EAGAIN)) {
        terminal->closed = true;
    }
    return count > 0;
}

static int take_key(struct terminal *terminal)
{
    int key = PRESS_NOTHING;
    bool complete = false;
    size_t taken = 0;
    while ((taken = key_decode(terminal->input, terminal->input_size, complete, &key)) == 0) {
        bool lone_escape = terminal->input_size == 1 && terminal->input[0] == PRESS_ESCAPE;
        complete = !read_more(terminal,
                              lone_escape ? terminal->escape_milliseconds : SEQUENCE_MILLISECONDS);
    }
    terminal->input_size -= taken;
    memmove(terminal->input, terminal->input + taken, terminal->input_size);
    return key;
}

int terminal_key(struct terminal *terminal, int milliseconds)
{
    if (terminal->input_size == 0 && !terminal->closed && !signals_ending()) {
        read_more(terminal, milliseconds);
    }
    if (terminal->closed || signals_ending()) {
        return PRESS_CLOSED;
    }
    int key = terminal->input_size > 0 ? take_key(terminal) : PRESS_NOTHING;
    if (key == CONTROL('L')) {
        clearok(curscr, TRUE);
        return PRESS_NOTHING;
    }
    /* A key must not act on a screen that cannot be seen. */
    return too_small() ? PRESS_NOTHING : key;
}

bool terminal_keys_waiting(const struct terminal *terminal)
{
    return terminal->input_size > 0;
}
