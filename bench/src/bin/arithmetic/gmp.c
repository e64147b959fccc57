/* GMP as a worker of the arithmetic benchmark. worker.rs describes the protocol. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(void) {
    enum { PRODUCT, MULTIPLICATION, FACTORIAL } task = PRODUCT;
    char *line = NULL, *x = NULL, *y = NULL, *answer = NULL;
    size_t capacity = 0;
    mpz_t a, b, result;
    mpz_inits(a, b, result, NULL);

    printf("GMP %s\n", gmp_version);
    while (fflush(stdout) == 0 && getline(&line, &capacity, stdin) > 0) {
        const char *verb = strtok(line, " \n"), *first = strtok(NULL, " \n");
        if (strcmp(verb, "time") == 0) {
            long runs = atol(first);
            double start = now();
            while (runs-- > 0) {
                if (task == PRODUCT) {
                    mpz_set_str(a, x, 10);
                    mpz_set_str(b, y, 10);
                }
                if (task == FACTORIAL)
                    mpz_fac_ui(result, strtoul(x, NULL, 10));
                else
                    mpz_mul(result, a, b);
                if (task != MULTIPLICATION) {
                    free(answer);
                    answer = mpz_get_str(NULL, 10, result);
                }
            }
            printf("%.9f\n", now() - start);
        } else if (strcmp(verb, "answer") == 0) {
            if (task == MULTIPLICATION)
                gmp_printf("%Zd\n", result);
            else
                puts(answer);
        } else {
            free(x);
            x = strdup(first);
            task = FACTORIAL;
            if (strcmp(verb, "factorial") != 0) {
                free(y);
                y = strdup(strtok(NULL, " \n"));
                task = strcmp(verb, "product") == 0 ? PRODUCT : MULTIPLICATION;
            }
            if (task == MULTIPLICATION) {
                mpz_set_str(a, x, 10);
                mpz_set_str(b, y, 10);
            }
            puts("ready");
        }
    }
    return 0;
}
