/* Fills new heap memory as the compiler fills new variables, so that reading it before it is set
   gives the same result on every run. Only the start of a large block is filled, since the rest
   takes no memory until it is used. This file must compile as C90 and as C++, under any warnings. */
#include <stdlib.h>
#include <string.h>

#ifndef GRADER_FILL
#define GRADER_FILL 0xfe
#endif

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
#include <malloc.h>

__BEGIN_DECLS
void *__libc_malloc(size_t);
void *__libc_realloc(void *, size_t);

static void *filled(char *block, size_t from) {
  size_t size = malloc_usable_size(block);
  if (size > from) memset(block + from, GRADER_FILL, size - from < 65536 ? size - from : 65536);
  return block;
}

__attribute__((weak)) void *malloc(size_t size) { return filled((char *)__libc_malloc(size), 0); }

__attribute__((weak)) void *realloc(void *block, size_t size) {
  size_t before = malloc_usable_size(block);
  return filled((char *)__libc_realloc(block, size), before);
}
__END_DECLS
#endif
