/* The driver's use of the library, kept apart so that these headers claim none of a student's names.
   Only <stdio.h> is used for the pipes: a student's `read` or `write` would replace the function. */
#define _GNU_SOURCE
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

/* An endless recursion fills this well within a short time limit. */
#define STACK (32 << 20)

static FILE *calls, *replies;
static char *line, *cursor, *stack_top;
static long long sequence;

static void on_fault(int number, siginfo_t *fault, void *context) {
  char *address = fault->si_addr;
  (void)number, (void)context;
  /* Any other fault happens again on return, and then ends the program. */
  if (address > stack_top || address < stack_top - 2 * STACK) return;
  /* The name is "stack overflow". */
  fprintf(replies, "%lld raise 0 s737461636b206f766572666c6f77 s\n", sequence);
  fflush(replies);
  getc(calls);
  _Exit(0);
}

long long grader_read_int(void) { return strtoll(cursor, &cursor, 10); }
long long grader_read_bool(void) { return grader_read_int(); }
double grader_read_float(void) { return strtod(cursor, &cursor); }
void *grader_room(unsigned long size) { return calloc(size + 1, 1); }

char *grader_read_string(void) {
  size_t length = strcspn(cursor += 2, " \n") / 2, at;
  char *text = grader_room(length), digits[3] = {0};
  for (at = 0; at < length; at++, cursor += 2) text[at] = (char)strtol(memcpy(digits, cursor, 2), NULL, 16);
  return text;
}

char grader_read_char(void) { return grader_read_string()[0]; }

/* The reply is kept until it is whole, because reading the student's result may crash. */
static FILE *out;

void grader_write_int(long long number) { fprintf(out, " %lld", number); }
void grader_write_bool(long long truth) { grader_write_int(truth != 0); }
void grader_write_float(double number) { fprintf(out, " %.17g", number); }
void grader_write_char(char letter) { fprintf(out, " s%02x", (unsigned char)letter); }

void grader_write_string(const char *text) {
  for (fputs(" s", out); *text; text++) fprintf(out, "%02x", (unsigned char)*text);
}

void grader_write_changed(const void *before, const void *after, unsigned long size, int *is_said) {
  if (memcmp(before, after, size) != 0 && !(*is_said)++) fputs(" changed", out);
}

void *grader_copy(const void *items, unsigned long size) { return memcpy(grader_room(size), items, size); }

void grader_serve(void (*const functions[])(void)) {
  static char spare_stack[1 << 16];
  struct rlimit limit = {STACK, STACK};
  stack_t spare = {spare_stack, 0, sizeof spare_stack};
  struct sigaction action = {0};
  size_t room = 0, length;
  char *reply;
  stack_top = __builtin_frame_address(0);
  setrlimit(RLIMIT_STACK, &limit);
  sigaltstack(&spare, NULL);
  action.sa_sigaction = on_fault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND;
  sigaction(SIGSEGV, &action, NULL);
  calls = fopen(".calls", "r");
  replies = fopen(".replies", "w");
  fputs("ready\n", replies);
  while (fflush(stdout), fflush(replies) == 0 && getline(&line, &room, calls) > 0) {
    cursor = line;
    sequence = grader_read_int();
    out = open_memstream(&reply, &length);
    functions[grader_read_int()]();
    fclose(out);
    fprintf(replies, "%lld ok 0%s\n", sequence, reply);
    free(reply);
  }
  _Exit(0);
}

/* The driver serves calls before any `main` starts; this one is for a file that has none. */
__attribute__((weak)) int main(void) { return 0; }
