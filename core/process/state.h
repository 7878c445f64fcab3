/* Where a week stands. All of it is read without evaluating anything, and a copy is a plain one. */
#ifndef CORE_PROCESS_STATE_H
#define CORE_PROCESS_STATE_H

#include "core/run/awards.h"

enum {
    LOGIN_SIZE = 64,
    WEEK_NAME_SIZE = 128,
    PARTICIPANT_SIZE = 128,
    NOTE_SIZE = 2048,
    DIGEST_SIZE = 65, /* SHA-256 in hexadecimal */
    JOB_STAGE_SIZE = 48,
};

enum role {
    ROLE_NONE, /* a viewer until the database has a participant's login, and then shut out */
    ROLE_OPERATOR,
    ROLE_ICT,
    ROLE_VIEWER,      /* may look at everything, and change nothing */
    ROLE_PARTICIPANT, /* works at one participant's desk, and sees nothing else */
    ROLE_COUNT,
};

/* Runs that are stale do not count toward the stage. */
enum stage {
    STAGE_IMPORTED,
    STAGE_VALIDATED,
    STAGE_RUN_0,
    STAGE_RUN_1,
    STAGE_SUBMITTED,
    STAGE_APPROVED,
    STAGE_REJECTED,
    STAGE_CANCELLED,
    STAGE_COUNT,
};

enum launch_scope {
    LAUNCH_WHOLE,
    LAUNCH_RUN_0,
    LAUNCH_RUN_1, /* carries on from the week's Run 0 */
    LAUNCH_SCOPE_COUNT,
};

enum job_state {
    JOB_NONE,
    JOB_RUNNING,
    JOB_DONE,
    JOB_CANCELLED, /* its best schedule so far, if it had one, is stored */
    JOB_FAILED,
    JOB_DEAD, /* its process is gone, and it stored nothing */
    JOB_STATE_COUNT,
};

/* The three questions of 8.3. */
enum concern {
    CONCERN_RELIABILITY,
    CONCERN_TLR,
    CONCERN_TRADEOFF,
    CONCERN_COUNT,
};

/* What a finding says of flexibility that Run 1 misses beyond a participant's tolerance (8.3). */
enum flexibility_finding {
    FLEXIBILITY_UNSTATED,   /* it is to follow from the violations and from `feasible` */
    FLEXIBILITY_NONE,       /* there is no such violation */
    FLEXIBILITY_ADJUSTABLE, /* an operational adjustment is available */
    FLEXIBILITY_INFEASIBLE, /* none is, so the ICT shall refuse the results */
    FLEXIBILITY_FINDING_COUNT,
};

/* The manual's deadlines, in the order of time. */
enum deadline_id {
    DEADLINE_AGC_NOTICE,
    DEADLINE_TEST_SCHEDULES,
    DEADLINE_AGC_REQUESTS,
    DEADLINE_GMR,
    DEADLINE_DATA,
    DEADLINE_QUEUE,
    DEADLINE_TMR,
    DEADLINE_REMOVAL_NOTICES,
    DEADLINE_AGC_WITHDRAWALS,
    DEADLINE_ANALYSIS,
    DEADLINE_DECISION,
    DEADLINE_ANSWERS,
    DEADLINE_AGC_CONFIRMATIONS,
    DEADLINE_VERIFICATION,
    DEADLINE_COUNT,
};

/* Each list is ended by NULL. */
extern const char *const flexibility_names[FLEXIBILITY_FINDING_COUNT + 1]; /* "" for unstated */
extern const char *const role_names[ROLE_COUNT + 1];                       /* "ict" */
extern const char *const role_titles[ROLE_COUNT + 1];                      /* "ICT reviewer" */
extern const char *const stage_names[STAGE_COUNT + 1];                     /* "submitted" */
extern const char *const stage_titles[STAGE_COUNT + 1];                    /* "with the ICT" */
extern const char *const launch_scope_names[LAUNCH_SCOPE_COUNT + 1];       /* "run0" */
extern const char *const job_state_names[JOB_STATE_COUNT + 1];             /* "dead" */
extern const char *const concern_names[CONCERN_COUNT + 1];                 /* "tlr" */
extern const char *const concern_titles[CONCERN_COUNT + 1]; /* "TLR events would ..." */

/* The process that makes a week's runs. */
struct job {
    int64_t id;
    enum job_state state;
    enum launch_scope scope;
    char login[LOGIN_SIZE];
    char cancelled_by[LOGIN_SIZE]; /* "" unless someone has asked */
    int64_t started_at;
    int64_t updated_at;
    enum run_id run;
    int pass; /* 0 while it prepares the network */
    char stage[JOB_STAGE_SIZE];
    double fraction; /* this and the next three are as in solve_progress */
    double objective;
    double lower_bound;
    double seconds;
    char message[ERROR_SIZE]; /* why it failed */
};

struct run_headline {
    bool done;
    enum outcome outcome;
    double objective;
    double production_cost;
    double lower_bound;
    int violations;
};

/* The parts after `runs` are zeros until Run 1 is done. */
struct headline {
    struct run_headline runs[RUN_COUNT];
    struct savings savings;
    int offers_selected;
    int hold_harmless_failures;
    int flexibility_shortfalls; /* violations beyond their participant's tolerance */
};

/* What Weekly Operations, or the ICT, makes of the results. */
struct assessment {
    bool feasible; /* for the ICT: approved */
    bool concerns[CONCERN_COUNT];
    char note[NOTE_SIZE];
    enum flexibility_finding flexibility; /* of a finding only */
};

struct determination {
    int64_t id; /* 0 if there is none */
    char login[LOGIN_SIZE];
    int64_t at;
    struct assessment assessment;
};

/* Of the list of what the ICT reports to the regulators (8.3, Attachment 5). */
#define DISAGREEMENT_COLUMNS "week,matter,subject,weekly_operations,ict,note"

struct week_state {
    int64_t id;
    char name[WEEK_NAME_SIZE];
    struct date saturday;
    enum stage stage;
    int64_t exported_at; /* 0 unless the ICT's package shows the week as it now stands */

    int revision; /* of the inputs, from 1 */
    int64_t revised_at;
    int rules; /* their edition */
    int offer_count;
    int oversell_count;
    int unverified_count; /* oversells that the ICT has yet to verify, removed or not */
    bool validated;

    int64_t cycle_id; /* 0 before the first run */
    int cycle_revision;
    bool stale; /* the runs were made from other inputs than the present ones */
    struct headline headline;
    struct job job; /* the latest */

    struct determination finding;  /* Weekly Operations' */
    struct determination decision; /* the ICT's; for a cancelled week, who cancelled it and why */

    int64_t acted_at[DEADLINE_COUNT]; /* when what each asks for was last done; 0 for never */
};

struct headline headline_of(const struct cycle *cycle);

/* Whether a run, or each of the two, is done and was not cancelled. */
bool run_headline_finished(const struct run_headline *run);
bool headline_finished(const struct headline *headline);

/* Whether the week is approved, rejected or cancelled. */
bool state_closed(const struct week_state *state);

/* Whether it is rejected or cancelled, so that nothing is bought whatever Run 1 selected. */
bool state_refuses_offers(const struct week_state *state);

/* Blanks all but what a participant may know of the week, and the ids that an action compares. */
void state_redact(struct week_state *state);

/* The place of a word in a list that NULL ends, or `absent`. */
int state_word(const char *const *words, const char *word, int absent);

#endif
