/* Holds the adapter to the files named as arguments, which `colorconform export vectors` writes.
   Each has its head, each group's parameters and each case on a line of its own. */
#define main adapter_main
#include "adapter.c"
#undef main

/* Reads "[1,null,3]", with NaN for null, and returns how many there were. */
static int read_list(char *text, double *list) {
    int count = 0;
    for (; *text != ']'; text += 1 + strcspn(text + 1, ",]")) list[count++] = text[1] == 'n' ? NAN : atof(text + 1);
    return count;
}

static int fits(char *answer, const double *got, int count, const double *periods) {
    double due[16], tolerance[16];
    int ok = read_list(after(answer, "\"expected\":"), due) == count;
    read_list(after(answer, "\"tolerance\":"), tolerance);
    for (int i = 0; ok && i < count; i++) {
        double gap = periods[i] ? remainder(got[i] - due[i], periods[i]) : got[i] - due[i];
        if (isnan(due[i]) && tolerance[i] == 0) ok = isnan(got[i]); /* the original gives NaN */
        else ok = isnan(due[i] + tolerance[i]) || fabs(gap) <= tolerance[i];
    }
    return ok;
}

static int passes(const char *path) {
    static char line[1 << 16], request[1 << 12];
    char op[64], key[64];
    double periods[16] = {0}, in[81], out[16];
    FILE *file = fopen(path, "r");
    if (!file || !fgets(line, sizeof line, file)) return printf("%s: cannot read it\n", path), 0;
    sscanf(after(line, "\"operation\":\""), "%63[^\"]", op);
    char *name = after(line, "\"outputs\":"), *angles = after(line, "\"periods\":");
    *strchr(angles, '}') = 0;
    for (int i = 0; *name != ']' && sscanf(name + 1, "%62[^],]", key) == 1; i++, name += 1 + strlen(key))
        if (strstr(angles, key)) periods[i] = atof(after(angles, key) + 1);
    int cases = 0;
    while (fgets(line, sizeof line, file)) {
        if (strstr(line, "{\"params\":")) snprintf(request, sizeof request, "\"op\":\"%s\",%.4000s", op, line);
        if (!strstr(line, "\"domain\":\"core\"")) continue;
        read_list(after(line, "\"input\":"), in);
        int count = run(request, in, out), ok = 0;
        for (char *answer = line; (answer = strstr(answer + 1, "\"expected\":"));) ok |= fits(answer, out, count, periods);
        if (!ok) return printf("%s is wrong for %s", op, line), 0;
        cases++;
    }
    printf("%s: %d cases pass\n", op, cases);
    return cases > 0;
}

int main(int count, char **paths) {
    int ok = count > 1;
    for (int i = 1; i < count; i++) ok &= passes(paths[i]);
    return !ok;
}
