#include "cli/path.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "cli/text.h"

bool path_is_standard(const char *path)
{
    return strcmp(path, "-") == 0;
}

bool path_is_descriptor(const char *path)
{
    static const char *const starts[] = {"/dev/stdin", "/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < COUNT(starts); i++)
        if (strncmp(path, starts[i], strlen(starts[i])) == 0)
            return true;
    return path_is_standard(path);
}

const char *path_last_part(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path_last_part(path), '.');
    return dot ? dot + 1 : path + strlen(path);
}

bool path_is_folder(const char *path)
{
    struct stat about;
    if (path_is_standard(path))
        return false;
    return !path_last_part(path)[0] || (stat(path, &about) == 0 && S_ISDIR(about.st_mode));
}

static char *folder_of(const char *path)
{
    return formatted("%.*s.", (int)(path_last_part(path) - path), path);
}

void path_make_folders(const char *path)
{
    char *folder = folder_of(path);
    char *slash = path_is_folder(folder) ? NULL : strchr(folder + 1, '/');
    for (; slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(folder, 0777);
        *slash = '/';
    }
    free(folder);
}

char *path_file_key(const struct stat *about)
{
    return formatted("%jx:%jx", (uintmax_t)about->st_dev, (uintmax_t)about->st_ino);
}

char *path_name_key(const char *path)
{
    struct stat about;
    char *folder = folder_of(path);
    char *start = stat(folder, &about) == 0 ? path_file_key(&about) : formatted("/%s", folder);
    char *key = formatted("%s/%s", start, path_last_part(path));
    free(start);
    free(folder);
    return key;
}
