#include "tui/widgets/form.h"

#include <string.h>
#include <strings.h>

#include "core/input/cell.h"
#include "core/week/hour.h"
#include "tui/widgets/completion.h"
#include "tui/widgets/editor.h"
#include "tui/widgets/table.h"

enum {
    FORM_WIDTH = 72,
    NOTE_ROWS = 3,
    UNIT_WIDTH = 14,
};

struct filling {
    const struct display *display;
    const struct form *form;
    struct editor *editors;
    int cursor;
    int top;
    struct error error; /* empty if there is none */
};

/* The values that a field can have, ended by NULL; or NULL if it is typed freely. */
static const char *const *choices_of(const struct column_spec *field)
{
    static const char *const flags[] = {"yes", "no", NULL};
    return field->type == COLUMN_FLAG ? flags : field->keywords;
}

static const struct week *week_of(const struct filling *filling)
{
    const struct display *display = filling->display;
    return display->week != NULL ? display->week(display->context) : NULL;
}

/* The names that the field under the cursor could become. */
static struct completion completion_of(const struct filling *filling)
{
    const struct editor *editor = &filling->editors[filling->cursor];
    bool typing = editor->text[0] != '\0' && !editor->selected;
    bool is_new = filling->cursor == 0 && filling->form->new_name;
    return completion_find(typing && !is_new ? week_of(filling) : NULL,
                           filling->form->fields[filling->cursor].name, editor->text);
}

/* True if the name got longer, and could still become any of several. */
static bool complete(struct filling *filling)
{
    struct editor *editor = &filling->editors[filling->cursor];
    struct completion completion = completion_of(filling);
    bool longer = completion.shared > strlen(editor->text);
    if (longer || completion.count == 1) {
        char *name = text_format("%.*s", (int)completion.shared, completion.names[0]);
        editor_set(editor, name);
        editor->selected = false;
        free(name);
    }
    free(completion.names);
    return longer && completion.count > 1;
}

/* "Tue HE10" beside the 82 of an hour's field; else "". */
static struct figure hour_label(const struct filling *filling, int index)
{
    const struct week *week = week_of(filling);
    long hour = strtol(filling->editors[index].text, NULL, 10);
    bool labelled = week != NULL && hour_is_column(&filling->form->fields[index]) && hour >= 1 &&
                    hour <= week->calendar.hours;
    return labelled ? calendar_label(&week->calendar, (int)hour - 1) : (struct figure){""};
}

static void choose(struct editor *editor, const struct column_spec *field, int step)
{
    const char *const *choices = choices_of(field);
    const char *now = editor->text[0] == '\0' && field->fallback ? field->fallback : editor->text;
    int count = 0;
    int chosen = NONE;
    for (; choices[count] != NULL; count++) {
        chosen = strcasecmp(choices[count], now) == 0 ? count : chosen;
    }
    if (count > 0) {
        editor_set(editor, choices[chosen == NONE ? 0 : (chosen + step + count) % count]);
    }
}

static char *field_help(const struct filling *filling)
{
    const struct column_spec *field = &filling->form->fields[filling->cursor];
    struct buffer help = {0};
    struct completion completion = completion_of(filling);
    for (int at = 0; at < completion.count; at++) {
        buffer_print(&help, "%s%s", at == 0 ? "Tab completes: " : ", ", completion.names[at]);
    }
    free(completion.names);
    if (help.size > 0) {
        return buffer_take(&help);
    }
    const char *text = field->help != NULL ? field->help : "";
    size_t length = strlen(text);
    buffer_print(&help, "%s%s", text, length == 0 ? "" : text[length - 1] == '.' ? " " : ". ");
    const char *const *choices = choices_of(field);
    for (int at = 0; choices != NULL && choices[at] != NULL; at++) {
        buffer_print(&help, "%s%s%s", at == 0 ? "Left and Right choose: " : "", choices[at],
                     choices[at + 1] != NULL ? ", " : ". ");
    }
    buffer_print(&help, "%s", hour_is_column(field) ? "Type it as 82 or as Tue HE10. " : "");
    buffer_print(&help, "%s", field->required ? "Required." : "");
    return buffer_take(&help);
}

static void draw_field(const struct filling *filling, int index, struct canvas line, int labels)
{
    const struct column_spec *field = &filling->form->fields[index];
    const struct editor *editor = &filling->editors[index];
    bool here = index == filling->cursor;
    char *title = words_title(field->name);
    canvas_text(line, 0, 0, STYLE_KEY, here ? MARK_RIGHT : " ");
    canvas_text(line, 0, 2, here ? STYLE_STRONG : STYLE_TEXT, title);
    free(title);
    canvas_take_left(&line, labels + 4);
    struct figure label = hour_label(filling, index);
    const char *unit = choices_of(field) != NULL ? MARK_LEFT " " MARK_RIGHT
                       : hour_is_column(field)   ? label.text
                                                 : field->unit;
    struct canvas value = canvas_take_left(&line, line.width - (unit != NULL ? UNIT_WIDTH : 0));
    canvas_text(line, 0, 1, STYLE_QUIET, unit != NULL ? unit : "");
    if (here) {
        editor_draw(editor, filling->display->terminal, value);
    } else {
        canvas_text(value, 0, 0, STYLE_STRONG, editor->text);
    }
    if (editor->text[0] == '\0' && field->fallback != NULL) {
        canvas_print(value, 0, 0, here ? STYLE_FIELD : STYLE_QUIET, "(%s)", field->fallback);
    }
}

static void draw_foot(const struct filling *filling, struct canvas foot)
{
    const struct form *form = filling->form;
    canvas_repeat(canvas_take_top(&foot, 1), 0, 0, foot.width, STYLE_BORDER, MARK_ACROSS);
    struct canvas keys = canvas_take_bottom(&foot, 1);
    int column = canvas_key(keys, 0, 0, "Enter", form->accept != NULL ? form->accept : "Save");
    column = canvas_key(keys, 0, column, "Esc", "Cancel");
    if (form->field_count > 1) {
        canvas_key(keys, 0, column, "Tab", "Next field");
        char *place = text_format("%d of %d", filling->cursor + 1, form->field_count);
        canvas_right(keys, 0, STYLE_QUIET, place);
        free(place);
    }
    bool failed = filling->error.message[0] != '\0';
    char *note =
        failed ? text_format(MARK_FAILED " %s", filling->error.message) : field_help(filling);
    canvas_wrap(foot, 0, failed ? STYLE_BAD : STYLE_QUIET, note);
    free(note);
}

static void draw(struct filling *filling)
{
    const struct form *form = filling->form;
    struct canvas window = dialog_begin(filling->display);
    const char *intro = form->intro != NULL ? form->intro : "";
    int intro_rows = form->intro != NULL ? dialog_rows(window, FORM_WIDTH, intro) + 1 : 0;
    int error_rows = dialog_rows(window, FORM_WIDTH - 2, filling->error.message);
    int foot_rows = int_clamp(error_rows, NOTE_ROWS, window.rows / 3) + 2;
    struct canvas box =
        dialog_box(window, form->title, intro_rows + form->field_count + foot_rows, FORM_WIDTH);
    draw_foot(filling, canvas_take_bottom(&box, foot_rows));
    canvas_wrap(canvas_take_top(&box, int_min(intro_rows, box.rows - 1)), 0, STYLE_TEXT, intro);
    int labels = 0;
    for (int at = 0; at < form->field_count; at++) {
        labels = int_max(labels, (int)strlen(form->fields[at].name) + 1);
    }
    filling->top = int_follow(filling->top, filling->cursor, box.rows, form->field_count);
    for (int row = 0; row < box.rows && filling->top + row < form->field_count; row++) {
        draw_field(filling, filling->top + row, canvas_part(box, row, 0, 1, box.width), labels);
    }
}

/* On a fault the cursor goes to the field, and the error says what is wrong. */
static bool parse_field(struct filling *filling, int index, char **canonical)
{
    const struct column_spec *field = &filling->form->fields[index];
    const struct week *week = week_of(filling);
    const char *text = filling->editors[index].text;
    struct figure number = {""};
    struct error cause;
    if ((week == NULL ||
         hour_translate(&week->calendar, field, text, &number, &cause) == STATUS_OK) &&
        cell_parse(field, number.text[0] != '\0' ? number.text : text, DECIMAL_POINT, canonical,
                   &cause) == STATUS_OK) {
        return true;
    }
    char *title = words_title(field->name);
    error_set(&filling->error, "%s: %s", title, cause.message);
    free(title);
    filling->cursor = index;
    editor_set(&filling->editors[index], filling->editors[index].text);
    return false;
}

static void move_to(struct filling *filling, int index)
{
    char *canonical = NULL;
    struct editor *editor = &filling->editors[filling->cursor];
    if (editor->text[0] == '\0' || parse_field(filling, filling->cursor, &canonical)) {
        editor_set(editor, canonical);
        filling->cursor = index;
    }
    free(canonical);
}

static bool hand_in(struct filling *filling)
{
    const struct form *form = filling->form;
    char **parsed = NEW(char *, form->field_count);
    const char **values = NEW(const char *, form->field_count);
    bool accepted = true;
    for (int at = 0; at < form->field_count && accepted; at++) {
        accepted = parse_field(filling, at, &parsed[at]);
        values[at] = parsed[at] != NULL ? parsed[at] : "";
    }
    accepted = accepted && form->submit(form->context, values, &filling->error) == STATUS_OK;
    for (int at = 0; at < form->field_count; at++) {
        free(parsed[at]);
    }
    free(parsed);
    free(values);
    return accepted;
}

static void edit(struct filling *filling, int key)
{
    enum {
        PAGE = 10
    };
    int count = filling->form->field_count;
    const struct column_spec *field = &filling->form->fields[filling->cursor];
    struct editor *editor = &filling->editors[filling->cursor];
    if (key == PRESS_TAB && complete(filling)) {
        return;
    }
    if (key == PRESS_TAB || key == PRESS_DOWN) {
        move_to(filling, (filling->cursor + 1) % count);
    } else if (key == PRESS_BACK_TAB || key == PRESS_UP) {
        move_to(filling, (filling->cursor + count - 1) % count);
    } else if (key == PRESS_PAGE_DOWN || key == PRESS_PAGE_UP) {
        int step = key == PRESS_PAGE_DOWN ? PAGE : -PAGE;
        move_to(filling, int_clamp(filling->cursor + step, 0, count - 1));
    } else if (choices_of(field) != NULL && (key == PRESS_LEFT || key == PRESS_RIGHT)) {
        choose(editor, field, key == PRESS_LEFT ? -1 : 1);
    } else {
        editor_key(editor, key);
    }
}

bool form_run(const struct display *display, const struct form *form)
{
    struct filling filling = {.display = display,
                              .form = form,
                              .editors = NEW(struct editor, form->field_count),
                              .cursor = int_clamp(form->first_field, 0, form->field_count - 1)};
    for (int at = 0; at < form->field_count; at++) {
        editor_set(&filling.editors[at], form->initial != NULL ? form->initial[at] : NULL);
    }
    bool submitted = false;
    for (int key = PRESS_NOTHING; key != PRESS_ESCAPE && !submitted;) {
        draw(&filling);
        key = dialog_key(display);
        if (key != PRESS_NOTHING) {
            filling.error.message[0] = '\0';
        }
        if (key == PRESS_ENTER) {
            submitted = hand_in(&filling);
        } else {
            edit(&filling, key);
        }
    }
    for (int at = 0; at < form->field_count; at++) {
        editor_free(&filling.editors[at]);
    }
    free(filling.editors);
    return submitted;
}

bool form_ask_reason(const struct display *display, const char *title, const char *intro,
                     const char *accept, form_submit submit, void *context)
{
    static const struct column_spec reason = {.name = "reason",
                                              .type = COLUMN_TEXT,
                                              .required = true,
                                              .help = "It goes into the audit log"};
    struct form form = {.title = title,
                        .intro = intro,
                        .accept = accept,
                        .fields = &reason,
                        .field_count = 1,
                        .submit = submit,
                        .context = context};
    return form_run(display, &form);
}
