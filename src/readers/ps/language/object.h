/* PostScript's objects, which are passed by value. Composite ones point into VM (vm.h). */
#ifndef RS_READERS_PS_LANGUAGE_OBJECT_H
#define RS_READERS_PS_LANGUAGE_OBJECT_H

#include "core/base/text.h"
#include "readers/ps/language/error.h"

typedef struct RsPs RsPs;                 /* interpreter.h */
typedef struct RsPsOperator RsPsOperator; /* interpreter.h */
typedef struct RsPsDict RsPsDict;         /* dict.h */
typedef struct RsPsStream RsPsStream;     /* stream.h */
typedef struct RsPsObject RsPsObject;

typedef enum RsPsType {
    RS_PS_NULL,
    RS_PS_INTEGER,
    RS_PS_REAL,
    RS_PS_BOOLEAN,
    RS_PS_NAME,
    RS_PS_OPERATOR,
    RS_PS_MARK,
    RS_PS_SAVE,
    /* The rest live in VM; the collector frees only the first three. */
    RS_PS_STRING,
    RS_PS_ARRAY, /* Packed or not. */
    RS_PS_DICT,
    RS_PS_FILE,
    RS_PS_GSTATE,
    RS_PS_FONT_ID
} RsPsType;

typedef enum RsPsFlag {
    RS_PS_EXECUTABLE = 1,
    RS_PS_NO_WRITE = 2,
    RS_PS_NO_READ = 4,
    RS_PS_NO_EXECUTE = 8,
    RS_PS_LOCAL = 16, /* Its value is in local VM. */
    RS_PS_PACKED = 32,
    RS_PS_NUMERIC = 64 /* An operator whose signature asks for nothing but numbers. */
} RsPsFlag;

/* Names are unique, so their pointers can be compared, and last as long as the interpreter. */
typedef struct RsPsName {
    RsText text; /* Followed by a NUL. */
    uint32_t hash;
    uint64_t ending; /* Its last eight characters, with the very last in the lowest byte. */
    uint64_t epoch;  /* When `binding` was found. */
    const RsPsObject *binding; /* Its value on the dictionary stack, while the epoch lasts. */
} RsPsName;

/* A zeroed object is null. */
struct RsPsObject {
    uint8_t type;    /* RsPsType */
    uint8_t flags;   /* RsPsFlag */
    uint8_t level;   /* How many saves were active when a local value was created. */
    uint8_t stamp;   /* In an array or dictionary: how many were when it was put there. */
    uint32_t length; /* Of a string or array, or of an operator's signature. */
    union {
        int32_t integer;
        float real; /* Always finite. */
        bool boolean;
        RsPsName *name;
        const RsPsOperator *operation;
        uint8_t *bytes;
        const RsPsObject *items; /* Changed only through rs_ps_array_put(). */
        RsPsDict *dict;
        RsPsStream *stream;
        void *opaque; /* Of a gstate or font identifier. */
    };
};

static inline RsPsObject rs_ps_null(void)
{
    return (RsPsObject){.type = RS_PS_NULL};
}

static inline RsPsObject rs_ps_mark(void)
{
    return (RsPsObject){.type = RS_PS_MARK};
}

static inline RsPsObject rs_ps_integer(int32_t value)
{
    return (RsPsObject){.type = RS_PS_INTEGER, .integer = value};
}

#define RS_PS_REAL_MAX 3.4028234e38

/* Saturates, so any double is safe to pass. */
static inline RsPsObject rs_ps_real(double value)
{
    double above = value > -RS_PS_REAL_MAX ? value : -RS_PS_REAL_MAX;
    return (RsPsObject){.type = RS_PS_REAL,
                        .real = (float)(above < RS_PS_REAL_MAX ? above : RS_PS_REAL_MAX)};
}

static inline RsPsObject rs_ps_boolean(bool value)
{
    return (RsPsObject){.type = RS_PS_BOOLEAN, .boolean = value};
}

static inline RsPsObject rs_ps_executable(RsPsObject object)
{
    object.flags |= RS_PS_EXECUTABLE;
    return object;
}

static inline bool rs_ps_is_executable(RsPsObject object)
{
    return object.flags & RS_PS_EXECUTABLE;
}

static inline bool rs_ps_is_procedure(RsPsObject object)
{
    return object.type == RS_PS_ARRAY && rs_ps_is_executable(object);
}

static inline bool rs_ps_is_number(RsPsObject object)
{
    return object.type == RS_PS_INTEGER || object.type == RS_PS_REAL;
}

/* The value of an integer or real. */
static inline double rs_ps_number(RsPsObject object)
{
    return object.type == RS_PS_INTEGER ? (double)object.integer : (double)object.real;
}

/* The characters of a name or string; empty for anything else. */
static inline RsText rs_ps_text(RsPsObject object)
{
    if (object.type == RS_PS_NAME)
        return object.name->text;
    if (object.type == RS_PS_STRING)
        return (RsText){(const char *)object.bytes, object.length};
    return (RsText){"", 0};
}

/* Part of a string or array, sharing its value. The range lies within it. */
static inline RsPsObject rs_ps_interval(RsPsObject object, size_t start, size_t length)
{
    if (object.type == RS_PS_STRING)
        object.bytes += start;
    else
        object.items += start;
    object.length = (uint32_t)length;
    return object;
}

/* As the operator eq has it. */
bool rs_ps_equal(RsPsObject a, RsPsObject b);

bool rs_ps_is_readable(RsPsObject object);
bool rs_ps_is_writable(RsPsObject object);

/* Reads an array of exactly `count` numbers; typecheck or rangecheck if it is anything else. */
RS_MUST_USE RsPsError rs_ps_array_numbers(RsPsObject array, size_t count, double *values);

#endif
