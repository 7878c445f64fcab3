#include "store/formats/oasis/mail.h"

#include <sha2.h>
#include <string.h>

#include "core/base/civil.h"
#include "core/base/utf8.h"
#include "core/oasis/address.h"

enum {
    LINE_COLUMNS = 76,
    WORD_COLUMNS = 44, /* of encoded text, after which the next character starts a new word */
    ID_DIGITS = 32,
};

static bool is_printable(unsigned char byte)
{
    return byte >= ' ' && byte <= '~';
}

static void write_addresses(struct buffer *out, const char *header, const char *text)
{
    if (address_count(text) == 0) {
        return;
    }
    buffer_print(out, "%s:", header);
    const char *separator = " ";
    for (size_t size = address_next(&text); size > 0; size = address_next(&text)) {
        buffer_print(out, "%s%.*s", separator, (int)size, text);
        separator = ",\r\n ";
        text += size;
    }
    buffer_print(out, "\r\n");
}

static bool is_plain_subject(const char *subject)
{
    for (const char *at = subject; *at != '\0'; at++) {
        if (!is_printable((unsigned char)*at)) {
            return false;
        }
    }
    return strlen("Subject: ") + strlen(subject) <= LINE_COLUMNS && strstr(subject, "=?") == NULL;
}

static void write_subject(struct buffer *out, const char *subject)
{
    static const char bare[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-,:";
    if (is_plain_subject(subject)) {
        buffer_print(out, "Subject: %s\r\n", subject);
        return;
    }
    buffer_print(out, "Subject: =?UTF-8?Q?");
    size_t word_start = out->size;
    for (const char *at = subject; *at != '\0'; at++) {
        unsigned char byte = (unsigned char)*at;
        bool starts_character = (byte & 0xC0) != 0x80;
        if (starts_character && out->size - word_start >= WORD_COLUMNS) {
            buffer_print(out, "?=\r\n =?UTF-8?Q?");
            word_start = out->size;
        }
        if (byte <= ' ') {
            buffer_add(out, "_", 1); /* even encoded, a line break is not safe in a subject */
        } else if (strchr(bare, *at) != NULL) {
            buffer_add(out, at, 1);
        } else {
            buffer_print(out, "=%02X", byte);
        }
    }
    buffer_print(out, "?=\r\n");
}

static void write_date(struct buffer *out, int64_t instant)
{
    static const char *const months[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                         "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    struct local_time time = central_time(instant);
    buffer_print(out, "Date: %s, %02d %s %d %02d:%02d:%02d %s\r\n",
                 weekday_names[date_weekday(time.date)], time.date.day, months[time.date.month - 1],
                 time.date.year, time.hour, time.minute, time.second,
                 time.daylight ? "-0500" : "-0600");
}

static void write_id(struct buffer *out, const struct mail *mail)
{
    char *content =
        text_format("%lld\n%s\n%s", (long long)mail->sent_at, mail->subject, mail->body);
    char digest[SHA256_DIGEST_STRING_LENGTH];
    SHA256Data((const uint8_t *)content, strlen(content), digest);
    buffer_print(out, "Message-ID: <%.*s@wpp.invalid>\r\n", ID_DIGITS, digest);
    free(content);
}

static void write_quoted_printable(struct buffer *out, const char *body)
{
    size_t line_start = out->size;
    for (const char *at = body; *at != '\0'; at++) {
        if (*at == '\n') {
            buffer_print(out, "\r\n");
            line_start = out->size;
            continue;
        }
        bool ends_line = at[1] == '\n' || at[1] == '\0';
        bool plain = is_printable((unsigned char)*at) && *at != '=' && !(*at == ' ' && ends_line);
        size_t width = plain ? 1 : strlen("=FF");
        if (out->size - line_start + width > LINE_COLUMNS - (ends_line ? 0 : 1)) {
            buffer_print(out, "=\r\n");
            line_start = out->size;
        }
        if (plain) {
            buffer_add(out, at, 1);
        } else {
            buffer_print(out, "=%02X", (unsigned char)*at);
        }
    }
}

void mail_write(struct buffer *out, const struct mail *mail)
{
    write_addresses(out, "From", mail->from);
    write_addresses(out, "To", mail->to);
    write_addresses(out, "Cc", mail->cc);
    char *subject = utf8_visible(mail->subject, "\t\n\r");
    write_subject(out, subject);
    free(subject);
    write_date(out, mail->sent_at);
    write_id(out, mail);
    /* X-Unsent makes mail programs open the file as a draft. */
    buffer_print(out, "X-Unsent: 1\r\nMIME-Version: 1.0\r\n"
                      "Content-Type: text/plain; charset=UTF-8\r\n"
                      "Content-Transfer-Encoding: quoted-printable\r\n\r\n");
    char *body = utf8_visible(mail->body, "\t\n");
    write_quoted_printable(out, body);
    free(body);
}
