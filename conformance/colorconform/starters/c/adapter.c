/* A colorconform adapter. Call your library here; `colorconform list` names the operations.
   Requests hold no white space, so a search for each key serves as the JSON parser. */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Each operation with any limits, such as {"fixed":{"white":[0.95047,1,1.08883]},"decimals":2}. */
#define DECLARATIONS "{\"xyz_to_lab\":{}}"

static double f(double t) { return t > 216.0 / 24389 ? cbrt(t) : 841.0 / 108 * t + 4.0 / 29; }

/* Reads "[1,2,3]" and returns what follows it. */
static char *read_row(char *text, double *row) {
    while (*text != ']') *row++ = strtod(text + 1, &text);
    return text + 1;
}

static char *after(char *request, const char *key) { return strstr(request, key) + strlen(key); }

/* Returns how many outputs it wrote. */
static int run(char *request, const double *in, double *out) {
    if (strstr(request, "\"op\":\"xyz_to_lab\"")) {
        double white[3];
        read_row(after(request, "\"white\":"), white);
        double x = f(in[0] / white[0]), y = f(in[1] / white[1]), z = f(in[2] / white[2]);
        out[0] = 116 * y - 16, out[1] = 500 * (x - y), out[2] = 200 * (y - z);
        return 3;
    }
    return 0;
}

int main(void) {
    char *request = NULL;
    for (size_t size = 0; getline(&request, &size, stdin) > 0; fflush(stdout)) {
        if (strstr(request, "\"cmd\":\"hello\"")) {
            puts("{\"name\":\"mylib\",\"version\":\"0.1.0\",\"language\":\"c\",\"packed\":\"binary64\","
                 "\"operations\":" DECLARATIONS "}");
            continue;
        }
        /* The rows follow the line, packed as a little-endian machine holds them, and so do those of the reply. */
        size_t rows = atol(after(request, "\"rows\":")), takes = atol(after(request, "\"takes\":"));
        size_t gives = atol(after(request, "\"gives\":"));
        printf("{\"bytes\":%zu}\n", 8 * rows * gives);
        for (double in[512], out[512]; rows && fread(in, 8, takes, stdin) == takes; rows--) {
            if ((size_t)run(request, in, out) != gives) return fprintf(stderr, "%zu values are due\n", gives), 1;
            fwrite(out, 8, gives, stdout);
        }
    }
    return 0;
}
