// Loaded with LD_PRELOAD. After each sync it notes how much of the file is on disk, in $SYNC_LEDGER/<inode>.
// The hard link keeps the inode from being used again by a file that was never synced.
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static int noted(int fd, long call) {
  struct stat before;
  if (fstat(fd, &before) != 0 || !S_ISREG(before.st_mode)) return syscall(call, fd);
  // A slow disk widens the moment in which an answer that did not wait would be caught.
  usleep(5000);
  int result = syscall(call, fd);
  if (result != 0) return result;
  char source[64], path[4096];
  snprintf(source, sizeof source, "/proc/self/fd/%d", fd);
  snprintf(path, sizeof path, "%s/%lu.link", getenv("SYNC_LEDGER"), (unsigned long)before.st_ino);
  linkat(AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW);
  snprintf(path, sizeof path, "%s/%lu", getenv("SYNC_LEDGER"), (unsigned long)before.st_ino);
  int ledger = open(path, O_WRONLY | O_CREAT | O_APPEND, 0600);
  dprintf(ledger, "%ld\n", (long)before.st_size);
  close(ledger);
  return 0;
}

int fsync(int fd) { return noted(fd, SYS_fsync); }
int fdatasync(int fd) { return noted(fd, SYS_fdatasync); }
