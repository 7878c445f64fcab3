#include "solver/dispatch/lp.h"

#include <glpk.h>
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include "core/base/memory.h"

/* The simplex method pauses after this many iterations, to see whether it is still wanted. It gives
 * up after this many for each row and column, which only cycling could need. */
enum {
    ITERATIONS_AT_A_TIME = 2000,
    ITERATIONS_FOR_EACH = 50,
    COMPLAINT_SIZE = 200
};

/* GLPK's matrix, which counts from 1, and where it jumps when it would otherwise abort. */
struct attempt {
    int *rows;
    int *columns;
    double *values;
    char complaint[COMPLAINT_SIZE];
    jmp_buf escape;
};

static int keep_complaint(void *context, const char *text)
{
    struct attempt *attempt = context;
    if (attempt->complaint[0] == '\0') {
        snprintf(attempt->complaint, COMPLAINT_SIZE, "%.*s", (int)strcspn(text, "\n"), text);
    }
    return 1;
}

static void escape(void *context)
{
    struct attempt *attempt = context;
    longjmp(attempt->escape, 1);
}

static void load(glp_prob *glpk, const struct lp *lp, struct attempt *attempt)
{
    static const int statuses[] = {[AT_LOWER] = GLP_NL, [AT_UPPER] = GLP_NU, [IN_BASIS] = GLP_BS};
    glp_add_rows(glpk, lp->row_count);
    glp_add_cols(glpk, lp->column_count);
    for (int at = 0; at < lp->row_count; at++) {
        const struct lp_row *row = &lp->rows[at];
        glp_set_row_bnds(glpk, at + 1, row->exact ? GLP_FX : GLP_LO, row->least, row->least);
        glp_set_row_stat(glpk, at + 1, statuses[row->status]);
    }
    for (int at = 0; at < lp->column_count; at++) {
        const struct lp_column *column = &lp->columns[at];
        int kind = isinf(column->upper) ? GLP_LO : column->upper > 0 ? GLP_DB : GLP_FX;
        glp_set_col_bnds(glpk, at + 1, kind, 0, column->upper);
        glp_set_obj_coef(glpk, at + 1, column->cost);
        glp_set_col_stat(glpk, at + 1, statuses[column->status]);
    }
    for (int at = 0; at < lp->entry_count; at++) {
        attempt->rows[at + 1] = lp->entries[at].row + 1;
        attempt->columns[at + 1] = lp->entries[at].column + 1;
        attempt->values[at + 1] = lp->entries[at].value;
    }
    glp_load_matrix(glpk, lp->entry_count, attempt->rows, attempt->columns, attempt->values);
}

static enum basis_status status_of(int status)
{
    return status == GLP_BS ? IN_BASIS : status == GLP_NU ? AT_UPPER : AT_LOWER;
}

static void unload(glp_prob *glpk, struct lp *lp)
{
    for (int at = 0; at < lp->row_count; at++) {
        lp->rows[at].dual = glp_get_row_dual(glpk, at + 1);
        lp->rows[at].status = status_of(glp_get_row_stat(glpk, at + 1));
    }
    for (int at = 0; at < lp->column_count; at++) {
        lp->columns[at].value = glp_get_col_prim(glpk, at + 1);
        lp->columns[at].status = status_of(glp_get_col_stat(glpk, at + 1));
    }
}

static bool optimise(glp_prob *glpk, int method, const atomic_bool *abandon)
{
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.meth = method;
    options.r_test = method == GLP_DUALP ? GLP_RT_FLIP : GLP_RT_HAR;
    options.it_lim = ITERATIONS_AT_A_TIME;
    double most = (double)ITERATIONS_FOR_EACH * (glp_get_num_rows(glpk) + glp_get_num_cols(glpk));
    int result = GLP_EITLIM;
    for (double done = 0; result == GLP_EITLIM && done < most && !atomic_load(abandon);) {
        result = glp_simplex(glpk, &options);
        done += ITERATIONS_AT_A_TIME;
    }
    return result == 0 && glp_get_status(glpk) == GLP_OPT;
}

static enum status attempt_solve(struct lp *lp, struct attempt *attempt, const atomic_bool *abandon,
                                 struct error *error)
{
    if (setjmp(attempt->escape) != 0) {
        glp_free_env();
        return FAIL(error, STATUS_FAILED, "GLPK failed in the dispatch: %s", attempt->complaint);
    }
    glp_term_hook(keep_complaint, attempt);
    glp_error_hook(escape, attempt);
    glp_prob *glpk = glp_create_prob();
    load(glpk, lp, attempt);
    bool solved = optimise(glpk, GLP_DUALP, abandon);
    if (!solved) {
        glp_std_basis(glpk);
        solved = optimise(glpk, GLP_PRIMAL, abandon);
    }
    if (solved) {
        unload(glpk, lp);
    }
    glp_delete_prob(glpk);
    glp_error_hook(NULL, NULL);
    glp_term_hook(NULL, NULL);
    return solved ? STATUS_OK : FAIL(error, STATUS_FAILED, "GLPK found no optimal dispatch");
}

enum status lp_solve(struct lp *lp, const atomic_bool *abandon, struct error *error)
{
    struct attempt attempt = {.rows = NEW(int, lp->entry_count + 1),
                              .columns = NEW(int, lp->entry_count + 1),
                              .values = NEW(double, lp->entry_count + 1)};
    enum status status = attempt_solve(lp, &attempt, abandon, error);
    free(attempt.rows);
    free(attempt.columns);
    free(attempt.values);
    return status;
}

void lp_release(void)
{
    glp_free_env();
}
