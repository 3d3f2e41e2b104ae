// The floor under a lint or a compile: list the working folder on all cores, and read each file with one of the given extensions.
#define _DEFAULT_SOURCE
#include <dirent.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_FOLDERS = 1 << 16, MAX_THREADS = 8 };

static char **extensions, *folders[MAX_FOLDERS] = {"."};
static int waiting = 1;
static atomic_int unfinished = 1;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static void add_folder(const char *parent, const char *name) {
  char *path = malloc(strlen(parent) + strlen(name) + 2);
  sprintf(path, "%s/%s", parent, name);
  unfinished++;
  pthread_mutex_lock(&lock);
  if (waiting == MAX_FOLDERS) abort();
  folders[waiting++] = path;
  pthread_mutex_unlock(&lock);
}

static void read_folder(const char *path) {
  char buffer[1 << 16];
  DIR *folder = opendir(path);
  for (struct dirent *entry; (entry = readdir(folder));) {
    const char *name = entry->d_name, *dot = strrchr(name, '.');
    if (name[0] == '.' || !strcmp(name, "dist") || !strcmp(name, "node_modules") || strstr(name, ".d.ts")) continue;
    if (entry->d_type == DT_DIR) add_folder(path, name);
    for (char **wanted = extensions; entry->d_type == DT_REG && dot && *wanted; wanted++) {
      if (strcmp(dot + 1, *wanted)) continue;
      int file = openat(dirfd(folder), name, O_RDONLY);
      while (read(file, buffer, sizeof buffer) == sizeof buffer) {}
      close(file);
    }
  }
  closedir(folder);
}

static void *work(void *unused) {
  while (unfinished > 0) {
    pthread_mutex_lock(&lock);
    char *path = waiting > 0 ? folders[--waiting] : NULL;
    pthread_mutex_unlock(&lock);
    if (!path) {
      sched_yield();
      continue;
    }
    read_folder(path);
    unfinished--;
  }
  return unused;
}

int main(int count, char **arguments) {
  extensions = arguments + 1;
  pthread_t thread;
  for (long i = 1; i < sysconf(_SC_NPROCESSORS_ONLN) && i < MAX_THREADS; i++) pthread_create(&thread, NULL, work, NULL);
  work(NULL);
  return count < 2;
}
