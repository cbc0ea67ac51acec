#include "read/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

#define UTF8_MARK "\xEF\xBB\xBF"

typedef struct {
    char *bytes; /* followed by a zero byte */
    size_t size;
    bool cut_short; /* by a byte that the encoding does not have */
} Decoded;

static bool starts_with(const Input *input, const char *mark, size_t size)
{
    return input->size >= size && memcmp(input->bytes, mark, size) == 0;
}

/* NULL stands for UTF-8. */
static const char *encoding_of(const Input *input, const char *declared)
{
    if (starts_with(input, UTF8_MARK, 3))
        return NULL;
    if (starts_with(input, "\xFF\xFE\0\0", 4))
        return "UTF-32LE";
    if (starts_with(input, "\0\0\xFE\xFF", 4))
        return "UTF-32BE";
    if (starts_with(input, "\xFF\xFE", 2))
        return "UTF-16LE";
    if (starts_with(input, "\xFE\xFF", 2))
        return "UTF-16BE";
    const char *b = input->bytes;
    if (input->size >= 4 && b[0] && !b[1] && b[2] && !b[3])
        return "UTF-16LE";
    if (input->size >= 4 && !b[0] && b[1] && !b[2] && b[3])
        return "UTF-16BE";
    /* Windows programs often label UTF-8 as UTF-16, which this file has just proved not to be. */
    bool unicode = !declared || strncasecmp(declared, "utf", 3) == 0 ||
                   strncasecmp(declared, "ucs", 3) == 0 || strcasecmp(declared, "unicode") == 0;
    return unicode ? NULL : declared;
}

static void close_converter(void *converter)
{
    iconv_close(converter);
}

/* False if the system does not know the encoding. */
static bool convert(Pool *pool, const Input *input, const char *encoding, Decoded *decoded)
{
    Pool *scratch = pool_child(pool);
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        if (errno == ENOMEM)
            pool_exhausted(pool);
        return false;
    }
    pool_adopt(scratch, converter, close_converter);
    char *in = pool_copy(scratch, input->bytes, input->size, 1);
    size_t in_left = input->size, out_left = 4 * input->size;
    char *out = decoded->bytes = NEW_ARRAY(pool, char, out_left + 1);
    iconv(converter, &in, &in_left, &out, &out_left);
    iconv(converter, NULL, NULL, &out, &out_left);
    decoded->size = (size_t)(out - decoded->bytes);
    decoded->cut_short = in_left > 0;
    pool_free(scratch);
    return true;
}

static void unify_line_ends(Decoded *decoded)
{
    char *out = decoded->bytes;
    for (const char *in = out, *end = in + decoded->size; in < end; in++) {
        if (*in != '\r')
            *out++ = *in;
        else if (in[1] != '\n')
            *out++ = '\n';
    }
    *out = '\0';
    decoded->size = (size_t)(out - decoded->bytes);
}

static bool is_text(Log *log, const Input *input, const Decoded *decoded, const char *encoding)
{
    Place place = {.file = input->name, .line = 1};
    if (memchr(decoded->bytes, 0, decoded->size)) {
        log_error(log, (Place){.file = input->name},
                  "this is a binary file, not text; give a problem file, which is XML");
        return false;
    }
    for (const char *at = decoded->bytes; *at;) {
        long code = text_next(&at);
        place.line += code == '\n';
        if (code < 0) {
            log_error(log, place,
                      "the byte 0x%02X is not UTF-8; save the file as UTF-8, or name its code page "
                      "in its first line, as in <?xml version=\"1.0\" encoding=\"windows-1252\"?>",
                      (unsigned char)at[-1]);
            return false;
        }
    }
    if (decoded->cut_short)
        log_error(log, place, "this line is not valid %s; save the file as UTF-8", encoding);
    return !decoded->cut_short;
}

const char *decode_input(Pool *pool, Log *log, const Input *input, const char *declared)
{
    const char *encoding = encoding_of(input, declared);
    Decoded decoded = {.size = input->size};
    if (!encoding) {
        decoded.bytes = NEW_ARRAY(pool, char, input->size + 1);
        if (input->size > 0)
            memcpy(decoded.bytes, input->bytes, input->size);
    } else if (!convert(pool, input, encoding, &decoded)) {
        log_error(log, (Place){.file = input->name, .line = 1},
                  "the encoding \"%s\" is unknown; save the file as UTF-8 and declare that",
                  encoding);
        return NULL;
    }
    unify_line_ends(&decoded);
    if (!is_text(log, input, &decoded, encoding))
        return NULL;
    const char *text = decoded.bytes;
    while (strncmp(text, UTF8_MARK, 3) == 0)
        text += 3;
    return text;
}
