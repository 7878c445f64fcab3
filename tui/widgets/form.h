/* A form whose fields are checked as the same columns are in a file. Tab completes the week's
 * names, and an hour may be typed as the screens print it. */
#ifndef TUI_WIDGETS_FORM_H
#define TUI_WIDGETS_FORM_H

#include "core/input/sheet.h"
#include "tui/widgets/dialog.h"

/* Gets the canonical values once every field is in order; a blank is "". If it fails, the form
 * stays open, as typed, and shows the error. */
typedef enum status (*form_submit)(void *context, const char *const *values, struct error *error);

struct form {
    const char *title;
    const char *intro;  /* may be NULL */
    const char *accept; /* what Enter does; NULL for "Save" */
    const struct column_spec *fields;
    int field_count;
    const char *const *initial; /* [field], where NULL is blank; or NULL */
    int first_field;            /* where the cursor starts */
    bool new_name;              /* the first field names something new, so is not completed */
    form_submit submit;
    void *context;
};

/* True if it was submitted, false if it was given up. */
bool form_run(const struct display *display, const struct form *form);

/* A form whose one field is a reason, which is required. */
bool form_ask_reason(const struct display *display, const char *title, const char *intro,
                     const char *accept, form_submit submit, void *context);

#endif
