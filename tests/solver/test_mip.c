/* The dual simplex method, Gomory's cuts and branch and bound, against GLPK on random programs. */
#include <glpk.h>

#include "core/base/random.h"
#include "solver/mip/gomory.h"
#include "solver/mip/tree.h"
#include "tests/support/check.h"

enum {
    PROGRAMS = 150,
    COLUMNS = 24,
    BINARIES = 12,
    ROWS = 16,
    CUT_ROUNDS = 5
};

#define TOLERANCE 1e-4

/* Its rows are near a random point, so that about half of the programs have a solution. */
static void draw_program(struct program *program, uint64_t seed)
{
    struct random random = {seed};
    double point[COLUMNS];
    for (int column = 0; column < COLUMNS; column++) {
        struct variable variable =
            column < BINARIES ? program_binary(program, false)
                              : program_continuous(program, 0, 1 + random_below(&random, 200));
        program_charge(program, random_below(&random, 40) - 10, variable);
        point[column] = random_between(&random, 0, program->columns[column].upper);
    }
    for (int row = 0; row < ROWS; row++) {
        double activity = 0;
        for (int column = 0; column < COLUMNS; column++) {
            if (random_below(&random, 4) == 0) {
                double value = (random_below(&random, 9) - 4) * (column < BINARIES ? 25 : 1);
                program_add(program, value, (struct variable){column, 0});
                activity += value * point[column];
            }
        }
        enum row_sense sense = row < 3 ? ROW_EXACTLY : row < 8 ? ROW_AT_LEAST : ROW_LAZY;
        program_end_row(program, sense, round(activity) - random_below(&random, 30));
    }
}

static glp_prob *as_glpk(const struct program *program)
{
    glp_prob *glpk = glp_create_prob();
    glp_add_cols(glpk, program->column_count);
    for (int at = 0; at < program->column_count; at++) {
        glp_set_col_bnds(glpk, at + 1, GLP_DB, 0, program->columns[at].upper);
        glp_set_col_kind(glpk, at + 1, program->columns[at].binary ? GLP_IV : GLP_CV);
        glp_set_obj_coef(glpk, at + 1, program->columns[at].cost);
    }
    for (const struct program_row *row = program->rows; row < program->rows + program->row_count;
         row++) {
        int columns[COLUMNS + 1];
        double values[COLUMNS + 1];
        int count = 0;
        for (int at = row->first_entry; at < row->end_entry; at++) {
            columns[++count] = program->entries[at].index + 1;
            values[count] = program->entries[at].value;
        }
        int number = glp_add_rows(glpk, 1);
        glp_set_row_bnds(glpk, number, row->sense == ROW_EXACTLY ? GLP_FX : GLP_LO, row->least,
                         row->least);
        glp_set_mat_row(glpk, number, count, columns, values);
    }
    return glpk;
}

struct optima {
    double relaxed;
    double whole;
};

static struct optima glpk_optima(const struct program *program)
{
    struct optima optima = {INFINITY, INFINITY};
    glp_prob *glpk = as_glpk(program);
    glp_term_out(GLP_OFF);
    if (glp_simplex(glpk, NULL) == 0 && glp_get_status(glpk) == GLP_OPT) {
        optima.relaxed = glp_get_obj_val(glpk);
        if (glp_intopt(glpk, NULL) == 0 && glp_mip_status(glpk) == GLP_OPT) {
            optima.whole = glp_mip_obj_val(glpk);
        }
    }
    glp_delete_prob(glpk);
    glp_free_env();
    return optima;
}

static void assert_same(double found, double expected)
{
    if (found != expected) {
        assert_near(found, expected, TOLERANCE);
    }
}

/* Returns whether the cuts raised the bound of a program that has a solution. */
static bool check_program(uint64_t seed, int cut_rounds)
{
    struct program program = {0};
    draw_program(&program, seed);
    struct optima optima = glpk_optima(&program);
    atomic_bool abandon = false;
    struct mip_tree tree;
    tree_start(&tree, &program, &abandon);
    enum simplex_result result = linear_relaxation_solve(&tree.relaxation, INFINITY, true);
    assert_same(tree.relaxation.bound, optima.relaxed);
    for (int round = 0; round < cut_rounds && result == SIMPLEX_OPTIMAL; round++) {
        gomory_add_cuts(&program, &tree.relaxation, ROWS);
        result = linear_relaxation_solve(&tree.relaxation, INFINITY, true);
    }
    bool raised = optima.whole < INFINITY && tree.relaxation.bound > optima.relaxed + 1;
    tree_add_root(&tree);
    /* In small steps of work, each of which must leave a true bound. */
    while (tree.open.count > 0) {
        tree_search(&tree, 2e4);
        assert_true(tree_bound(&tree) <= optima.whole + TOLERANCE);
    }
    assert_same(tree.best_cost, optima.whole);
    assert_same(tree_bound(&tree), optima.whole);
    tree_free(&tree);
    program_free(&program);
    return raised;
}

TEST(branch_and_bound_finds_and_proves_the_optimum)
{
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        assert_false(check_program(seed, 0));
    }
}

TEST(gomory_cuts_raise_the_bound_and_keep_the_optimum)
{
    int raised = 0;
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        raised += check_program(seed, CUT_ROUNDS);
    }
    assert_true(raised > PROGRAMS / 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(branch_and_bound_finds_and_proves_the_optimum),
        cmocka_unit_test(gomory_cuts_raise_the_bound_and_keep_the_optimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
