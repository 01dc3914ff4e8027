#include "cli/common/path.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "api/rastrum.h"

bool path_is_standard(const char *path)
{
    return strcmp(path, "-") == 0;
}

bool path_is_descriptor(const char *path)
{
    return path_is_standard(path) || rastrum_path_descriptor(path) >= 0;
}

bool path_is_stream(const char *path)
{
    struct stat about;
    return path_is_descriptor(path) || (stat(path, &about) == 0 && !S_ISREG(about.st_mode));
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

char *path_folder(const char *path)
{
    return formatted("%.*s.", (int)(path_last_part(path) - path), path);
}

void path_make_folders(const char *path, Strings *made)
{
    char *folder = path_folder(path);
    char *slash = path_is_folder(folder) ? NULL : strchr(folder + 1, '/');
    for (; slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(folder, 0777) == 0)
            strings_add(made, folder);
        *slash = '/';
    }
    free(folder);
}

char *path_file_key(dev_t device, ino_t node)
{
    return formatted("%jx:%jx", (uintmax_t)device, (uintmax_t)node);
}

char *path_resolve(const char *path)
{
    char *resolved = realpath(path, NULL);
    const char *name = path_last_part(path);
    if (resolved || strcmp(path, ".") == 0 || strcmp(path, "/") == 0)
        return resolved ? resolved : copied(path);

    char *folder = name == path ? copied(".")
                                : formatted("%.*s", (int)(name - path) - (name > path + 1), path);
    char *start = path_resolve(folder);
    if (strcmp(name, "..") == 0)
        resolved = formatted("%.*s", (int)(path_last_part(start) - start) - 1, start);
    else if (name[0] && strcmp(name, ".") != 0)
        resolved = formatted("%s/%s", start, name);
    else
        resolved = copied(start);
    free(start);
    free(folder);
    return resolved;
}
