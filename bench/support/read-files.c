// The floor under a lint or a compile: list the working folder on one thread, and read each file with one of the given extensions.
#define _DEFAULT_SOURCE
#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static char buffer[1 << 16];

static void read_folder(int handle, char **extensions) {
  DIR *folder = fdopendir(handle);
  for (struct dirent *entry; (entry = readdir(folder));) {
    const char *name = entry->d_name, *dot = strrchr(name, '.');
    if (name[0] == '.' || !strcmp(name, "dist") || !strcmp(name, "node_modules") || strstr(name, ".d.ts")) continue;
    if (entry->d_type == DT_DIR) read_folder(openat(handle, name, O_RDONLY), extensions);
    for (char **wanted = extensions; entry->d_type == DT_REG && dot && *wanted; wanted++) {
      if (strcmp(dot + 1, *wanted)) continue;
      int file = openat(handle, name, O_RDONLY);
      while (read(file, buffer, sizeof buffer) == sizeof buffer) {}
      close(file);
    }
  }
  closedir(folder);
}

int main(int count, char **arguments) {
  read_folder(open(".", O_RDONLY), arguments + 1);
  return count < 2;
}
