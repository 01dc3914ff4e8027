#include "readers/pdf/file/crypt.h"

#ifdef RS_NETTLE_SONAME

#include <nettle/aes.h>
#include <nettle/arcfour.h>
#include <nettle/cbc.h>
#include <nettle/md5.h>
#include <nettle/nettle-meta.h>
#include <nettle/sha2.h>
#include <stdlib.h>
#include <uninorm.h>

#include "core/base/bytes.h"
#include "core/base/library.h"
#include "readers/pdf/file/text_string.h"

#define NETTLE_SYMBOLS(X)     \
    X(nettle_md5)             \
    X(nettle_sha256)          \
    X(nettle_sha384)          \
    X(nettle_sha512)          \
    X(nettle_aes128)          \
    X(nettle_aes256)          \
    X(nettle_cbc_encrypt)     \
    X(nettle_cbc_decrypt)     \
    X(nettle_arcfour_set_key) \
    X(nettle_arcfour_crypt)
#define UNISTRING_SYMBOLS(X) \
    X(u8_normalize)          \
    X(uninorm_nfkc)

typedef struct Nettle {
    NETTLE_SYMBOLS(RS_LIBRARY_POINTER)
} Nettle;

typedef enum Method { PLAIN, RC4, AES } Method;

enum {
    KEY_MAX = 32,
    PADDED_SIZE = 32,   /* Of a password up to revision 4, and of its O and U. */
    PASSWORD_MAX = 127, /* From revision 5 on. */
    SALT_SIZE = 8,
    HASH_SIZE = 32,
    RECORD_SIZE = HASH_SIZE + 2 * SALT_SIZE /* Of O and U from revision 5 on. */
};

struct RsPdfCrypt {
    Nettle nettle;
    Method for_strings, for_streams;
    bool covers_metadata;
    size_t key_size;
    uint8_t key[KEY_MAX];
};

/* The entries of the encryption dictionary that passwords are checked against. */
typedef struct Lock {
    int revision;
    RsText owner, user, owner_key, user_key, file_id;
    uint8_t permissions[4];
} Lock;

static const char padding[PADDED_SIZE + 1] =
    "\x28\xbf\x4e\x5e\x4e\x75\x8a\x41\x64\x00\x4e\x56\xff\xfa\x01\x08"
    "\x2e\x2e\x00\xb6\xd0\x68\x3e\x80\x2f\x0c\xa9\xfe\x64\x53\x69\x7a";

static RsText text_of(const uint8_t *bytes, size_t count)
{
    return (RsText){(const char *)bytes, count};
}

static void digest(const struct nettle_hash *hash, const RsText *parts, size_t count,
                   uint8_t *result)
{
    union {
        struct md5_ctx md5;
        struct sha256_ctx sha256;
        struct sha512_ctx sha512;
    } state;
    hash->init(&state);
    for (size_t i = 0; i < count; i++)
        if (parts[i].length > 0)
            hash->update(&state, parts[i].length, (const uint8_t *)parts[i].data);
    hash->digest(&state, hash->digest_size, result);
}

/* With each byte of the key XORed with `round`. */
static void apply_rc4(const Nettle *nettle, RsText key, int round, uint8_t *bytes, size_t count)
{
    uint8_t varied[KEY_MAX];
    for (size_t i = 0; i < key.length; i++)
        varied[i] = (uint8_t)(key.data[i] ^ round);
    struct arcfour_ctx state;
    nettle->nettle_arcfour_set_key(&state, key.length, varied);
    nettle->nettle_arcfour_crypt(&state, count, bytes, bytes);
}

/* `count` is a multiple of the size of a block. */
static void undo_aes(const Nettle *nettle, RsText key, uint8_t *start, uint8_t *bytes, size_t count)
{
    const struct nettle_cipher *aes =
        key.length == AES256_KEY_SIZE ? nettle->nettle_aes256 : nettle->nettle_aes128;
    struct aes256_ctx state;
    aes->set_decrypt_key(&state, (const uint8_t *)key.data);
    nettle->nettle_cbc_decrypt(&state, aes->decrypt, AES_BLOCK_SIZE, start, count, bytes, bytes);
}

/* ---- Revisions 2 to 4 ---- */

static void pad(RsText password, uint8_t padded[PADDED_SIZE])
{
    for (size_t i = 0; i < PADDED_SIZE; i++)
        padded[i] =
            (uint8_t)(i < password.length ? password.data[i] : padding[i - password.length]);
}

static void stretch(const Nettle *nettle, const Lock *lock, size_t size, uint8_t *hash)
{
    for (int round = 0; round < (lock->revision >= 3 ? 50 : 0); round++)
        digest(nettle->nettle_md5, &(RsText){(const char *)hash, size}, 1, hash);
}

/* Algorithms 2, 4 and 5: sets the key, and says whether it is the right one. */
static bool try_old_user(RsPdfCrypt *crypt, const Lock *lock, const uint8_t padded[PADDED_SIZE])
{
    const Nettle *nettle = &crypt->nettle;
    bool marks_metadata = lock->revision >= 4 && !crypt->covers_metadata;
    RsText parts[] = {text_of(padded, PADDED_SIZE),
                      {lock->owner.data, PADDED_SIZE},
                      text_of(lock->permissions, sizeof lock->permissions),
                      lock->file_id,
                      rs_text(marks_metadata ? "\xff\xff\xff\xff" : "")};
    digest(nettle->nettle_md5, parts, RS_COUNT(parts), crypt->key);
    stretch(nettle, lock, crypt->key_size, crypt->key);

    uint8_t expected[PADDED_SIZE];
    size_t size = lock->revision >= 3 ? MD5_DIGEST_SIZE : PADDED_SIZE;
    pad(rs_text(""), expected);
    if (lock->revision >= 3)
        digest(nettle->nettle_md5, (RsText[]){{padding, PADDED_SIZE}, lock->file_id}, 2, expected);
    for (int round = 0; round < (lock->revision >= 3 ? 20 : 1); round++)
        apply_rc4(nettle, text_of(crypt->key, crypt->key_size), round, expected, size);
    return lock->user.length >= size && memcmp(expected, lock->user.data, size) == 0;
}

/* Algorithm 7: the owner's password decrypts the user's. */
static bool try_old(RsPdfCrypt *crypt, const Lock *lock, RsText password)
{
    const Nettle *nettle = &crypt->nettle;
    uint8_t padded[PADDED_SIZE], key[MD5_DIGEST_SIZE];
    pad(password, padded);
    if (try_old_user(crypt, lock, padded))
        return true;

    digest(nettle->nettle_md5, &(RsText){(const char *)padded, PADDED_SIZE}, 1, key);
    stretch(nettle, lock, crypt->key_size, key);
    memcpy(padded, lock->owner.data, PADDED_SIZE);
    for (int round = lock->revision >= 3 ? 19 : 0; round >= 0; round--)
        apply_rc4(nettle, text_of(key, crypt->key_size), round, padded, PADDED_SIZE);
    return try_old_user(crypt, lock, padded);
}

/* These revisions have passwords in PDFDocEncoding. Empty if it lacks a character. */
static RsText encode_old(RsText password, uint8_t bytes[PADDED_SIZE])
{
    size_t count = 0;
    while (password.length > 0 && count < PADDED_SIZE) {
        uint32_t character = rs_utf8_take(&password);
        int byte = 0;
        while (byte <= UINT8_MAX && rs_pdf_document_character((uint8_t)byte) != character)
            byte++;
        if (byte > UINT8_MAX)
            return rs_text("");
        bytes[count++] = (uint8_t)byte;
    }
    return text_of(bytes, count);
}

/* ---- Revisions 5 and 6 ---- */

/* Algorithm 2.B. `user` is empty unless the password is taken as the owner's. */
static void hash_new(const Nettle *nettle, const Lock *lock, RsText password, const char *salt,
                     RsText user, uint8_t hash[SHA512_DIGEST_SIZE])
{
    enum { COPIES = 64, LEAST_ROUNDS = 64 };
    const struct nettle_hash *hashes[] = {nettle->nettle_sha256, nettle->nettle_sha384,
                                          nettle->nettle_sha512};
    const struct nettle_hash *chosen = hashes[0];
    digest(chosen, (RsText[]){password, {salt, SALT_SIZE}, user}, 3, hash);

    uint8_t bytes[COPIES * (PASSWORD_MAX + SHA512_DIGEST_SIZE + RECORD_SIZE)];
    for (int rounds = 1; lock->revision >= 6; rounds++) {
        RsText parts[] = {password, text_of(hash, chosen->digest_size), user};
        size_t count = 0;
        for (size_t i = 0; i < COPIES * RS_COUNT(parts); i++) {
            RsText part = parts[i % RS_COUNT(parts)];
            memcpy(bytes + count, part.data, part.length);
            count += part.length;
        }
        struct aes128_ctx state;
        nettle->nettle_aes128->set_encrypt_key(&state, hash);
        nettle->nettle_cbc_encrypt(&state, nettle->nettle_aes128->encrypt, AES_BLOCK_SIZE,
                                   hash + AES128_KEY_SIZE, count, bytes, bytes);

        /* 256 leaves 1 modulo 3, so a number leaves what the sum of its bytes does. */
        unsigned sum = 0;
        for (size_t i = 0; i < AES_BLOCK_SIZE; i++)
            sum += bytes[i];
        chosen = hashes[sum % 3];
        digest(chosen, &(RsText){(const char *)bytes, count}, 1, hash);
        if (rounds >= LEAST_ROUNDS && bytes[count - 1] <= rounds - 32)
            break;
    }
}

/* Algorithm 2.A. A record is a hash, a salt to check it with, and a salt for the key. */
static bool try_record(RsPdfCrypt *crypt, const Lock *lock, RsText password, bool is_owner)
{
    const char *record = is_owner ? lock->owner.data : lock->user.data;
    RsText wrapped = is_owner ? lock->owner_key : lock->user_key;
    RsText user = {lock->user.data, is_owner ? RECORD_SIZE : 0};
    uint8_t hash[SHA512_DIGEST_SIZE], start[AES_BLOCK_SIZE] = {0};
    hash_new(&crypt->nettle, lock, password, record + HASH_SIZE, user, hash);
    if (memcmp(hash, record, HASH_SIZE) != 0 || wrapped.length < KEY_MAX)
        return false;

    hash_new(&crypt->nettle, lock, password, record + HASH_SIZE + SALT_SIZE, user, hash);
    memcpy(crypt->key, wrapped.data, KEY_MAX);
    undo_aes(&crypt->nettle, text_of(hash, HASH_SIZE), start, crypt->key, KEY_MAX);
    return true;
}

static bool try_new(RsPdfCrypt *crypt, const Lock *lock, RsText password)
{
    password.length = rs_min_size(password.length, PASSWORD_MAX);
    return try_record(crypt, lock, password, false) || try_record(crypt, lock, password, true);
}

/* These revisions have passwords in the normal form NFKC, though not every writer knows. */
static bool try_normalized(RsContext *context, RsPdfCrypt *crypt, const Lock *lock, RsText password)
{
    static const char names[] = UNISTRING_SYMBOLS(RS_LIBRARY_NAME);
    struct {
        UNISTRING_SYMBOLS(RS_LIBRARY_POINTER)
    } library;
    if (rs_library_load(context, RS_UNISTRING_SONAME, names, &library) != RS_OK)
        return false;

    size_t length = 0;
    uint8_t *normal = library.u8_normalize(library.uninorm_nfkc, (const uint8_t *)password.data,
                                           password.length, NULL, &length);
    bool fits = normal && try_new(crypt, lock, text_of(normal, length));
    free(normal);
    return fits;
}

/* ---- The dictionary ---- */

static bool try_passwords(RsContext *context, RsPdfCrypt *crypt, const Lock *lock, RsText password)
{
    bool (*try)(RsPdfCrypt *, const Lock *, RsText) = lock->revision >= 5 ? try_new : try_old;
    if (try(crypt, lock, rs_text("")) || (password.length > 0 && try(crypt, lock, password)))
        return true;
    if (password.length == 0)
        return false;

    uint8_t encoded[PADDED_SIZE];
    return lock->revision >= 5 ? try_normalized(context, crypt, lock, password)
                               : try_old(crypt, lock, encode_old(password, encoded));
}

static Method read_method(RsPdf *pdf, const RsPdfObject *dictionary, const char *key)
{
    const RsPdfObject *filters = rs_pdf_get(pdf, dictionary, "CF");
    const RsPdfObject *filter =
        rs_pdf_find(pdf, filters, rs_pdf_text(rs_pdf_get(pdf, dictionary, key)));
    RsText method = rs_pdf_text(rs_pdf_get(pdf, filter, "CFM"));
    if (rs_text_starts_with(method, "AESV"))
        return AES;
    return rs_text_is(method, "V2") ? RC4 : PLAIN;
}

static void read_methods(RsPdf *pdf, const RsPdfObject *dictionary, int revision, RsPdfCrypt *crypt)
{
    int version = rs_pdf_integer(rs_pdf_get(pdf, dictionary, "V"), 0);
    int length = rs_pdf_integer(rs_pdf_get(pdf, dictionary, "Length"), 40);
    crypt->for_strings = version >= 4 ? read_method(pdf, dictionary, "StrF") : RC4;
    crypt->for_streams = version >= 4 ? read_method(pdf, dictionary, "StmF") : RC4;
    crypt->covers_metadata = rs_pdf_boolean(rs_pdf_get(pdf, dictionary, "EncryptMetadata"), true);

    /* Length is in bits, but some writers give bytes. */
    int size = rs_clamp_int(length < 40 ? length : length / 8, 5, MD5_DIGEST_SIZE);
    if (revision >= 5)
        crypt->key_size = AES256_KEY_SIZE;
    else
        crypt->key_size = version >= 4 ? AES128_KEY_SIZE : version >= 2 ? (size_t)size : 5;
}

static RsStatus read_lock(RsPdf *pdf, const RsPdfObject *dictionary, Lock *lock)
{
    *lock = (Lock){
        rs_pdf_integer(rs_pdf_get(pdf, dictionary, "R"), 0),
        rs_pdf_text(rs_pdf_get(pdf, dictionary, "O")),
        rs_pdf_text(rs_pdf_get(pdf, dictionary, "U")),
        rs_pdf_text(rs_pdf_get(pdf, dictionary, "OE")),
        rs_pdf_text(rs_pdf_get(pdf, dictionary, "UE")),
        rs_pdf_text(rs_pdf_at(pdf, rs_pdf_get(pdf, rs_pdf_trailer(pdf), "ID"), 0)),
    };
    double permissions = fmod(rs_pdf_number(rs_pdf_get(pdf, dictionary, "P"), 0), 0x1p32);
    rs_put_little_endian(lock->permissions, (uint32_t)(int64_t)permissions, 4);

    RsText handler = rs_pdf_text(rs_pdf_get(pdf, dictionary, "Filter"));
    if (handler.length > 0 && !rs_text_is(handler, "Standard"))
        return rs_fail(pdf->context, RS_ERROR_UNSUPPORTED, RS_NOWHERE,
                       "the file is encrypted by the handler %.*s, and not by a password",
                       RS_TEXT_ARGS(handler));
    if (lock->revision > 6)
        return rs_fail(pdf->context, RS_ERROR_UNSUPPORTED, RS_NOWHERE,
                       "revision %d of encryption is not supported", lock->revision);
    bool is_whole = lock->revision >= 5
                        ? lock->owner.length >= RECORD_SIZE && lock->user.length >= RECORD_SIZE
                        : lock->revision >= 2 && lock->owner.length >= PADDED_SIZE;
    if (!is_whole)
        return rs_fail(pdf->context, RS_ERROR_INPUT, RS_NOWHERE,
                       "the encryption dictionary is damaged");
    return rs_context_status(pdf->context);
}

RsStatus rs_pdf_crypt_open(RsPdf *pdf, const RsPdfObject *dictionary, RsText password,
                           RsPdfCrypt **result)
{
    static const char names[] = NETTLE_SYMBOLS(RS_LIBRARY_NAME);
    RsContext *context = pdf->context;
    RsPdfCrypt crypt = {0};
    Lock lock;
    if (read_lock(pdf, dictionary, &lock) != RS_OK ||
        rs_library_load(context, RS_NETTLE_SONAME, names, &crypt.nettle) != RS_OK)
        return rs_context_status(context);

    read_methods(pdf, dictionary, lock.revision, &crypt);
    if (!try_passwords(context, &crypt, &lock, password)) {
        if (password.length > 0)
            return rs_fail(context, RS_ERROR_PASSWORD, RS_NOWHERE, "the password is wrong");
        return rs_fail(context, RS_ERROR_PASSWORD, RS_NOWHERE,
                       "the file needs a password; give it with " RS_SETTING("password"));
    }
    *result = rs_alloc(context, 1, sizeof crypt);
    if (*result)
        **result = crypt;
    return rs_context_status(context);
}

/* Algorithm 1: up to revision 4, each object has a key of its own. */
static RsText object_key(const RsPdfCipher *cipher, Method method, uint8_t key[MD5_DIGEST_SIZE])
{
    const RsPdfCrypt *crypt = cipher->crypt;
    if (crypt->key_size == AES256_KEY_SIZE)
        return text_of(crypt->key, crypt->key_size);

    uint8_t place[5];
    rs_put_little_endian(rs_put_little_endian(place, cipher->id, 3), cipher->generation, 2);
    RsText parts[] = {text_of(crypt->key, crypt->key_size), text_of(place, sizeof place),
                      rs_text(method == AES ? "sAlT" : "")};
    digest(crypt->nettle.nettle_md5, parts, RS_COUNT(parts), key);
    return text_of(key, rs_min_size(crypt->key_size + sizeof place, MD5_DIGEST_SIZE));
}

size_t rs_pdf_decrypt(const RsPdfCipher *cipher, uint8_t *bytes, size_t count)
{
    const RsPdfCrypt *crypt = cipher->crypt;
    Method method = cipher->is_for_strings ? crypt->for_strings : crypt->for_streams;
    if (method == PLAIN || count == 0)
        return count;

    uint8_t room[MD5_DIGEST_SIZE];
    RsText key = object_key(cipher, method, room);
    if (method == RC4) {
        apply_rc4(&crypt->nettle, key, 0, bytes, count);
        return count;
    }

    /* The first block starts the chain, and the last byte says how many are padding. */
    if (count < (size_t)2 * AES_BLOCK_SIZE)
        return 0;
    count = (count / AES_BLOCK_SIZE - 1) * AES_BLOCK_SIZE;
    undo_aes(&crypt->nettle, key, bytes, bytes + AES_BLOCK_SIZE, count);
    memmove(bytes, bytes + AES_BLOCK_SIZE, count);
    return bytes[count - 1] <= AES_BLOCK_SIZE ? count - bytes[count - 1] : count;
}

bool rs_pdf_crypt_covers_metadata(const RsPdfCrypt *crypt)
{
    return crypt->covers_metadata;
}

#else

RsStatus rs_pdf_crypt_open(RsPdf *pdf, const RsPdfObject *dictionary, RsText password,
                           RsPdfCrypt **crypt)
{
    (void)dictionary, (void)password, (void)crypt;
    return rs_fail(pdf->context, RS_ERROR_UNSUPPORTED, RS_NOWHERE,
                   "the file is encrypted, and this build lacks Nettle");
}

size_t rs_pdf_decrypt(const RsPdfCipher *cipher, uint8_t *bytes, size_t count)
{
    (void)cipher, (void)bytes;
    return count;
}

bool rs_pdf_crypt_covers_metadata(const RsPdfCrypt *crypt)
{
    return crypt != NULL;
}

#endif
