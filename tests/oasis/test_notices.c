/* Notices and their mail, and offer input verification (4.1, 9.3, Attachments 3 and 4). */
#include "core/base/random.h"
#include "core/oasis/address.h"
#include "core/oasis/notice.h"
#include "core/oasis/verification.h"
#include "store/formats/oasis/mail.h"
#include "tests/support/check.h"
#include "tests/support/oasis_week.h"

/* The subject and body of a participant's notices of that kind, or with NONE of every kind. The
 * caller frees the text. */
static char *told(const struct oasis_case *example, const char *participant, int kind)
{
    struct notices notices;
    struct buffer text = {0};
    notices_make(&notices, &example->ruling, &example->tsrs);
    for (int at = 0; at < notices.count; at++) {
        const struct notice *notice = &notices.items[at];
        if (text_equal(notice->participant, participant) &&
            (kind == NONE || kind == (int)notice->kind)) {
            buffer_print(&text, "%s\n%s", notice->subject, notice->body);
        }
    }
    notices_free(&notices);
    return buffer_take(&text);
}

/* An empty `part` asserts that there is no such notice. */
static void assert_finding(const struct oasis_case *example, const char *participant, int kind,
                           const char *part)
{
    char *text = told(example, participant, kind);
    assert_contains(text, part);
    assert_true(part[0] != '\0' || text[0] == '\0');
    free(text);
}

TEST(a_removed_offer_is_named_with_its_reason_once_the_ict_has_verified_it)
{
    struct oasis_case *example = oasis_case_new(OASIS_STUDY(""), VERDICT_PENDING);
    example->ruling.cycle = NULL;
    assert_finding(example, "ALPHA", NOTICE_REMOVAL,
                   "FULL_A (Bay Power, 61 MW from BAY): removed (pmax)");
    assert_finding(example, "ALPHA", NOTICE_REMOVAL,
                   "Pmax oversell (Attachment 4), at its worst on Sat HE");
    assert_finding(example, "ALPHA", NOTICE_REMOVAL, "the 100 MW limit of BAY");
    assert_finding(example, "ALPHA", NOTICE_RESULTS, "");
    example->ruling.oversells_verified = false;
    assert_finding(example, "ALPHA", NONE, "");
    oasis_case_free(example);
}

TEST(every_other_reason_is_explained)
{
    const char *offers = "offers.csv\noffer,participant,source,pmax,por,pod,agc_mw,energy_price\n"
                         "TIED,ALPHA,LAKE,20,EAST,WEST,,99\nBARE,ALPHA,FEN,5,,,1,99\n"
                         "TAKE,ALPHA,FEN,5,,,,99\nLATE,BRAVO,FEN,5,,,,99";
    struct oasis_case *example = oasis_case_new(
        OASIS_STUDY("participants.csv\nparticipant,attested\nALPHA,yes\nBRAVO,no",
                    "load.csv\nparticipant,hour,load_mw\nALPHA,*,100\nBRAVO,*,201",
                    "ties.csv\ncontrol_area,export_mw,import_mw\nEAST,10,\nWEST,,12", offers),
        VERDICT_PENDING);
    example->cycle.removed[sample_resource(example->study, "TAKE")] = 1U << REMOVAL_OFFER_PARAMETER;
    assert_finding(example, "ALPHA", NOTICE_REMOVAL, "the 10 MW limit of EAST");
    assert_finding(example, "ALPHA", NOTICE_REMOVAL, "Import Tie Cap oversell");
    assert_finding(example, "ALPHA", NOTICE_REMOVAL, "BARE (5 MW from FEN): energy only");
    assert_finding(example, "ALPHA", NOTICE_REMOVAL, "Run 1 was repeated without it (8.3)");
    assert_finding(example, "BRAVO", NOTICE_REMOVAL, "no attestation");
    assert_finding(example, "BRAVO", NOTICE_REMOVAL, "have 200 MW against 201 MW");
    oasis_case_free(example);
}

TEST(a_participant_that_fails_hold_harmless_is_told_its_costs)
{
    struct oasis_case *example = oasis_case_new(OASIS_STUDY(""), VERDICT_PENDING);
    example->cycle.tests[1] = (struct hold_harmless){672000, 680000.5, true, 0};
    example->cycle.removed[sample_resource(example->study, "NIMBLE")] = 1U << REMOVAL_HOLD_HARMLESS;
    assert_finding(example, "BRAVO", NOTICE_HOLD_HARMLESS, "Increase                $8,000.50");
    assert_finding(example, "BRAVO", NOTICE_HOLD_HARMLESS, "NIMBLE (Dune Power, 20 MW from DUNE)");
    assert_finding(example, "ALPHA", NOTICE_HOLD_HARMLESS, "");
    oasis_case_free(example);
}

TEST(results_follow_the_decision)
{
    struct oasis_case *example = oasis_case_new(OASIS_STUDY(""), VERDICT_APPROVED);
    assert_finding(example, "BRAVO", NOTICE_RESULTS,
                   "CONFIRMED\n    Mon 2021-02-01  20 MW\n    Wed 2021-02-03  20 MW\n");
    assert_finding(example, "BRAVO", NOTICE_RESULTS, "Savings                 $19,200.00");
    assert_finding(example, "ALPHA", NOTICE_RESULTS,
                   "501: undesignate down to 25 MW by 2021-01-28");
    oasis_case_free(example);

    example = oasis_case_new(OASIS_STUDY(""), VERDICT_REJECTED);
    assert_finding(example, "ALPHA", NOTICE_RESULTS,
                   "CHEAP (Lake Power, 60 MW from LAKE): REFUSED");
    oasis_case_free(example);

    example = oasis_case_new(OASIS_STUDY(""), VERDICT_CANCELLED);
    assert_finding(example, "BRAVO", NOTICE_CANCELLED, "An ice storm");
    assert_finding(example, "BRAVO", NOTICE_RESULTS, "");
    oasis_case_free(example);
}

TEST(a_notice_holds_nothing_of_another_participants)
{
    /* BRAVO's names, reservations, offered MW and costs, and the sums that would give them away. */
    static const char *const secrets[] = {"BRAVO",  "NIMBLE",  "STANDBY", "FULL_B", "Dune",
                                          "Farm",   "502",     "503",     "73 MW",  "134 MW",
                                          " 34 MW", "672,000", "652,800"};
    for (enum verdict verdict = VERDICT_PENDING; verdict <= VERDICT_CANCELLED; verdict++) {
        struct oasis_case *example = oasis_case_new(OASIS_STUDY(""), verdict);
        char *text = told(example, "ALPHA", NONE);
        assert_contains(text, "ALPHA");
        for (int at = 0; at < COUNT_OF(secrets); at++) {
            assert_null(strstr(text, secrets[at]));
        }
        free(text);
        oasis_case_free(example);
    }
}

static char *message_of(const char *to, const char *subject, const char *body)
{
    struct buffer out = {0};
    mail_write(&out, &(struct mail){"desk@example.com", to, "", subject, body, 1611770400});
    return buffer_take(&out);
}

TEST(a_message_has_its_headers_and_a_quoted_printable_body)
{
    char *message = message_of("a@example.com; b@example.com", "Results", "Caf\xC3\xA9 = 1 \n");
    assert_contains(message, "From: desk@example.com\r\nTo: a@example.com,\r\n b@example.com\r\n"
                             "Subject: Results\r\nDate: Wed, 27 Jan 2021 12:00:00 -0600\r\n");
    assert_contains(message, "quoted-printable\r\n\r\nCaf=C3=A9 =3D 1=20\r\n");
    free(message);
}

TEST(only_plain_addresses_reach_a_header)
{
    static const char *const wrong[] = {"a@example.com\r\nBcc: x@example.com",
                                        "A <a@example.com>",
                                        "a@",
                                        "a..b@example.com",
                                        "a@example.com, x",
                                        "caf\xC3\xA9@example.com",
                                        ""};
    for (int at = 0; at < COUNT_OF(wrong); at++) {
        char *message = message_of(wrong[at], "Results", "");
        assert_int_equal(address_count(wrong[at]), 0);
        assert_null(strstr(message, "To:"));
        free(message);
    }
}

static void assert_well_formed(const char *message)
{
    const char *body = strstr(message, "\r\n\r\n");
    int headers = 0;
    for (const char *line = message; *line != '\0'; line = strstr(line, "\r\n") + 2) {
        size_t length = (size_t)(strstr(line, "\r\n") - line);
        assert_in_range(length, 0, 76);
        for (size_t at = 0; at < length; at++) {
            assert_in_range(line[at], ' ', '~');
        }
        headers += line < body && line[0] != ' ';
    }
    assert_int_equal(headers, 9);
}

TEST(no_text_adds_a_header_or_a_long_line)
{
    static const char *const pieces[] = {"\r\n", "\n",       "Bcc: x@example.com", " ",  "=?", "?=",
                                         "\033", "\xC3\xA9", "\xF0\x9F\x94\x8C",   "WPP"};
    struct random random = {7};
    for (int trial = 0; trial < 300; trial++) {
        struct buffer text = {0};
        for (int count = random_below(&random, 60); count >= 0; count--) {
            buffer_print(&text, "%s", pieces[random_below(&random, COUNT_OF(pieces))]);
        }
        char *body = text_format("%s\n", text.bytes);
        char *message = message_of("a@example.com", text.bytes, body);
        assert_well_formed(message);
        free(message);
        free(body);
        buffer_free(&text);
    }
}

TEST(each_source_has_its_offers_as_they_were_received)
{
    struct study *study = OASIS_STUDY("curves.csv\nresource,mw,heat_rate\nCHEAP,30,7000\n"
                                      "CHEAP,60,7500\nALPHA_STEAM,200,9000");
    struct offer_verifications files;
    verifications_make(&files, &study->week, NULL);
    assert_int_equal(files.count, 5);
    assert_string_equal(files.items[0].source, "LAKE");
    assert_true(files.items[0].mixed);
    assert_false(files.items[2].mixed);
    const char *text = oasis_csv(&files.items[0].offers);
    assert_contains(text, "\n2021-01-30,CHEAP,ALPHA,LAKE,60,0,USER,0,0,20,");
    assert_contains(text, "\"mw=30 heat_rate=7000; mw=60 heat_rate=7500\"");
    assert_contains(text, "DEAR");
    assert_null(strstr(text, "9000"));
    verifications_free(&files);

    verifications_make(&files, &study->week, "Hill Power");
    assert_int_equal(files.count, 2);
    assert_null(strstr(oasis_csv(&files.items[0].offers), "CHEAP"));
    verifications_free(&files);
    sample_free(study);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_removed_offer_is_named_with_its_reason_once_the_ict_has_verified_it),
        cmocka_unit_test(every_other_reason_is_explained),
        cmocka_unit_test(a_participant_that_fails_hold_harmless_is_told_its_costs),
        cmocka_unit_test(results_follow_the_decision),
        cmocka_unit_test(a_notice_holds_nothing_of_another_participants),
        cmocka_unit_test(a_message_has_its_headers_and_a_quoted_printable_body),
        cmocka_unit_test(only_plain_addresses_reach_a_header),
        cmocka_unit_test(no_text_adds_a_header_or_a_long_line),
        cmocka_unit_test(each_source_has_its_offers_as_they_were_received),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
