#include "tests/support/oasis_week.h"

#include "store/formats/week_folder.h"
#include "tests/support/check.h"
#include "tests/support/scratch.h"
#include "tui/actions/administration/administer.h"
#include "tui/actions/decision/decide.h"
#include "tui/actions/inputs/import.h"
#include "tui/actions/runs/run.h"
#include "tui/actions/save.h"

enum {
    MOST_FILES = 20
};

static const char settings[] = "week.csv\nsetting,value\nname," OASIS_WEEK "\nstart,2021-01-30";
static const char participants[] = "participants.csv\nparticipant,email\n"
                                   "ALPHA,desk@alpha.example.com\nBRAVO,";
static const char load[] = "load.csv\nparticipant,hour,load_mw\nALPHA,*,100\nBRAVO,*,100";
static const char resources[] =
    "resources.csv\nresource,participant,source,pmax,energy_price,initial_hours\n"
    "ALPHA_STEAM,ALPHA,RIVER,200,50,10\n"
    "BRAVO_COAL,BRAVO,MINE,200,40,-5";
static const char offers[] = "offers.csv\noffer,supplier,participant,source,pmax,energy_price,agc_"
                             "mw,reserves,days,fuel_price\n"
                             "CHEAP,Lake Power,ALPHA,LAKE,60,20,,,,0\n"
                             "DEAR,Hill Power,ALPHA,LAKE,30,90,,,\n"
                             "REGULATOR,Hill Power,ALPHA,HILL,25,30,5,,\n"
                             "FULL_A,Bay Power,ALPHA,BAY,61,10,,,\n"
                             "NIMBLE,Dune Power,BRAVO,DUNE,20,10,5,,Mon Wed,0\n"
                             "STANDBY,Farm Power,BRAVO,FARM,15,99,,yes,\n"
                             "FULL_B,Bay Power,BRAVO,BAY,73,10,,,,";
static const char plants[] = "plants.csv\nsource,pmax_mw,nris_mw\nBAY,100,\nDUNE,50,20";
static const char reservations[] =
    "reservations.csv\nassignment_ref,customer_code,source,status,ts_class,ts_type,ts_subclass,"
    "service_increment,start_time,stop_time,capacity_granted\n"
    "401,ALPHA,RIVER,CONFIRMED,FIRM,NETWORK,,YEARLY,20210101000000CS,20220101000000CS,200\n"
    "402,BRAVO,MINE,CONFIRMED,FIRM,NETWORK,,YEARLY,20210101000000CS,20220101000000CS,200\n"
    "501,ALPHA,HILL,ACCEPTED,FIRM,NETWORK,AGC,WEEKLY,20210130000000CS,20210206000000CS,40\n"
    "502,BRAVO,FARM,COUNTEROFFER,FIRM,NETWORK,AGC,WEEKLY,20210130000000CS,20210206000000CS,15\n"
    "503,BRAVO,MOOR,ACCEPTED,FIRM,NETWORK,AGC,WEEKLY,20210130000000CS,20210206000000CS,35\n"
    "601,TRADER,LAKE,RECEIVED,FIRM,POINT_TO_POINT,,DAILY,20210201000000CS,20210202000000CS,";

struct study *oasis_study(const char *const *files)
{
    const char *all[MOST_FILES] = {settings, participants, load,        resources,
                                   offers,   plants,       reservations};
    int count = 0;
    while (all[count] != NULL) {
        count++;
    }
    while (*files != NULL && count < MOST_FILES - 1) {
        all[count++] = *files++;
    }
    struct study *study = sample_study(WEEK_HOURS, all);
    if (findings_errors(&study->findings) > 0) {
        fail_msg("%s", sample_findings(study));
    }
    return study;
}

/* Buys each offer that is cheaper than its participant's own resource. */
static void set_schedule(struct schedule *schedule, const struct study *study, bool with_offers)
{
    const struct week *week = &study->week;
    schedule_start(schedule, week->resource_count);
    for (int hour = 0; hour < WEEK_HOURS; hour++) {
        for (int at = 0; at < week->resource_count; at++) {
            const struct resource *resource = &week->resources[at];
            struct dispatch *own = &schedule->resources[resource->participant];
            if (!resource->is_offer) {
                own->on[hour] = true;
                own->mw[hour] = week->participants[resource->participant].needs.load_mw.at[hour];
            } else if (with_offers && study->validation.removed[at] == 0 &&
                       resource_available(resource, hour) &&
                       resource->energy_price <
                           week->resources[resource->participant].energy_price) {
                schedule->resources[at].on[hour] = true;
                schedule->resources[at].mw[hour] = resource->pmax;
                own->mw[hour] -= resource->pmax;
            }
        }
    }
}

struct oasis_case *oasis_case_new(struct study *study, enum verdict verdict)
{
    struct oasis_case *example = NEW(struct oasis_case, 1);
    struct cycle *cycle = &example->cycle;
    example->study = study;
    cycle_start(cycle, study, CYCLE_WHOLE);
    for (int run = 0; run < RUN_COUNT; run++) {
        cycle->runs[run].done = true;
        set_schedule(&cycle->runs[run].solution.schedule, study, run == RUN_1);
    }
    cycle_restore(cycle);
    for (int at = 0; at < study->week.participant_count; at++) {
        cycle->tests[at].run0_cost = cycle->runs[RUN_0].evaluation.participant_cost[at];
        cycle->tests[at].run1_cost = cycle->runs[RUN_1].evaluation.participant_cost[at];
    }
    example->ruling = (struct ruling){study, cycle, verdict, "An ice storm", true};
    tsrs_make(&example->tsrs, &example->ruling);
    return example;
}

void oasis_case_free(struct oasis_case *example)
{
    tsrs_free(&example->tsrs);
    cycle_free(&example->cycle);
    sample_free(example->study);
    free(example);
}

const char *oasis_csv(struct listing *listing)
{
    char *text = save_as_csv(listing);
    const char *folder = scratch_folder();
    scratch_write(folder, "listing.csv", text);
    free(text);
    listing_free(listing);
    return scratch_read(folder, "listing.csv");
}

static void succeed(enum status status, const struct error *error)
{
    if (status != STATUS_OK) {
        fail_msg("%s", error->message);
    }
}

const char *oasis_fixture(void)
{
    const char *folder = scratch_folder();
    struct error error;
    struct study *study = OASIS_STUDY("");
    struct bundle bundle = {0};
    week_folder_write(&bundle, "", &study->submission);
    succeed(publish_folder(scratch_path(folder, "week"), &bundle, &error), &error);
    bundle_free(&bundle);
    sample_free(study);

    struct session session;
    struct import_result result;
    struct session_options options = {.path = scratch_path(folder, "wpp.db"), .create = true};
    struct import_request request = {.folder = scratch_path(folder, "week")};
    succeed(session_open(&session, &options, &error), &error);
    succeed(import_week(&session, &request, &result, &error), &error);
    succeed(administer_role(&session, "reviewer1", ROLE_ICT, &error), &error);
    findings_free(&result.findings);
    session_close(&session);
    setenv("WPP_DB", options.path, 1);
    return folder;
}

struct opened_week *oasis_fixture_open(const char *folder, const char *login)
{
    struct error error;
    struct session *session = NEW(struct session, 1);
    struct opened_week *week = NEW(struct opened_week, 1);
    struct session_options options = {.path = scratch_path(folder, "wpp.db"), .login = login};
    succeed(session_open(session, &options, &error), &error);
    succeed(opened_week_open(week, session, OASIS_WEEK, DEPTH_STATE, &error), &error);
    return week;
}

void oasis_fixture_close(struct opened_week *week)
{
    struct session *session = week->session;
    opened_week_close(week);
    session_close(session);
    free(session);
    free(week);
}

void oasis_fixture_run(const char *folder)
{
    struct error error;
    struct opened_week *week = oasis_fixture_open(folder, NULL);
    succeed(run_here(week, &(struct launch){.automatic = true}, NULL, &error), &error);
    oasis_fixture_close(week);
}

void oasis_fixture_decide(const char *folder, bool approve)
{
    struct error error;
    struct opened_week *week = oasis_fixture_open(folder, NULL);
    succeed(decide_submit(week, &(struct assessment){.feasible = true}, &error), &error);
    oasis_fixture_close(week);
    week = oasis_fixture_open(folder, "reviewer1");
    struct assessment decision = {.feasible = approve, .note = "Reviewed"};
    succeed(decide_week(week, &decision, &error), &error);
    oasis_fixture_close(week);
}
