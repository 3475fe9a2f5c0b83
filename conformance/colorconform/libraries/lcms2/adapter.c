/* Little CMS 2. Requests are scanned for their keys, which is enough for the suite's compact JSON. */
#define _POSIX_C_SOURCE 200809L
#include <lcms2.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *OPERATIONS =
    "\"xyz_to_xyy\":{},\"xyy_to_xyz\":{},\"xyz_to_lab\":{},\"lab_to_xyz\":{},\"lab_to_lch\":{},\"lch_to_lab\":{},"
    "\"adapt_von_kries\":{\"fixed\":{\"matrix\":\"bradford\"}},\"delta_e_76\":{},"
    "\"delta_e_94\":{\"fixed\":{\"k_L\":1,\"k_C\":1,\"k_H\":1,\"K_1\":0.045,\"K_2\":0.015}},"
    "\"delta_e_2000\":{},\"delta_e_cmc\":{},\"srgb_to_lab_d50\":{},\"lab_d50_to_srgb\":{},"
    "\"xyz_to_ciecam02\":{\"outputs\":[\"J\",\"C\",\"h\"]},\"ciecam02_to_xyz\":{}";

static char *request;
static cmsHTRANSFORM to_lab, to_srgb;

static char *after(const char *key) {
    char quoted[32];
    snprintf(quoted, sizeof quoted, "\"%s\":", key);
    char *found = strstr(request, quoted);
    return found ? found + strlen(quoted) : NULL;
}

static int is(const char *key, const char *text) {
    const char *value = after(key) + 1;
    return !strncmp(value, text, strlen(text)) && value[strlen(text)] == '"';
}

static double number(const char *key) { return strtod(after(key), NULL); }

/* Reads "[1,2,3]" and returns what follows it. */
static char *read_row(char *text, double *row) {
    while (*text != ']') *row++ = strtod(text + 1, &text);
    return text + 1;
}

static cmsCIEXYZ white(const char *key) {
    double w[3];
    read_row(after(key), w);
    return (cmsCIEXYZ){w[0], w[1], w[2]};
}

static cmsHANDLE viewing(void) {
    cmsViewingConditions conditions = {
        .whitePoint = white("white"),
        .Yb = number("Y_b"),
        .La = number("L_A"),
        .surround = is("surround", "dim") ? DIM_SURROUND : is("surround", "dark") ? DARK_SURROUND : AVG_SURROUND,
        .D_value = *after("discount") == 't' ? 1 : D_CALCULATE,
    };
    return cmsCIECAM02Init(NULL, &conditions);
}

typedef union {
    double values[3];
    cmsCIEXYZ xyz;
    cmsCIExyY xyy;
    cmsCIELab lab;
    cmsCIELCh lch;
    cmsJCh jch;
} Colour;

/* Returns how many outputs there are. */
static int compute(const Colour *in, const Colour *second, Colour *out) {
    if (!strncmp(after("op"), "\"delta", 6)) {
        const cmsCIELab *p = &in->lab, *q = &second->lab;
        out->values[0] = is("op", "delta_e_76")    ? cmsDeltaE(p, q)
                         : is("op", "delta_e_94")  ? cmsCIE94DeltaE(p, q)
                         : is("op", "delta_e_cmc") ? cmsCMCdeltaE(p, q, number("l"), number("c"))
                                                   : cmsCIE2000DeltaE(p, q, number("k_L"), number("k_C"), number("k_H"));
        return 1;
    }
    if (is("op", "xyz_to_xyy")) cmsXYZ2xyY(&out->xyy, &in->xyz);
    else if (is("op", "xyy_to_xyz")) cmsxyY2XYZ(&out->xyz, &in->xyy);
    else if (is("op", "lab_to_lch")) cmsLab2LCh(&out->lch, &in->lab);
    else if (is("op", "lch_to_lab")) cmsLCh2Lab(&out->lab, &in->lch);
    else if (is("op", "srgb_to_lab_d50")) cmsDoTransform(to_lab, in, out, 1);
    else if (is("op", "lab_d50_to_srgb")) cmsDoTransform(to_srgb, in, out, 1);
    else if (is("op", "adapt_von_kries")) {
        cmsCIEXYZ from = white("white_from"), to = white("white_to");
        cmsAdaptToIlluminant(&out->xyz, &from, &to, &in->xyz);
    } else if (is("op", "xyz_to_lab") || is("op", "lab_to_xyz")) {
        cmsCIEXYZ reference = white("white");
        if (is("op", "xyz_to_lab")) cmsXYZ2Lab(&reference, &out->lab, &in->xyz);
        else cmsLab2XYZ(&reference, &out->xyz, &in->lab);
    } else {
        cmsHANDLE model = viewing();
        if (is("op", "xyz_to_ciecam02")) cmsCIECAM02Forward(model, &in->xyz, &out->jch);
        else cmsCIECAM02Reverse(model, &in->jch, &out->xyz);
        cmsCIECAM02Done(model);
    }
    return 3;
}

/* The rows are packed as a little-endian machine holds them. */
static void run(void) {
    size_t rows = number("rows"), takes = number("takes"), gives = number("gives");
    printf("{\"bytes\":%zu}\n", 8 * rows * gives);
    for (double row[6] = {0}; rows && fread(row, 8, takes, stdin) == takes; rows--) {
        Colour first = {{row[0], row[1], row[2]}}, second = {{row[3], row[4], row[5]}}, out;
        fwrite(out.values, 8, compute(&first, &second, &out), stdout);
    }
}

int main(void) {
    cmsHPROFILE srgb = cmsCreate_sRGBProfile(), lab = cmsCreateLab4Profile(NULL);
    to_lab = cmsCreateTransform(srgb, TYPE_RGB_DBL, lab, TYPE_Lab_DBL, INTENT_RELATIVE_COLORIMETRIC, 0);
    to_srgb = cmsCreateTransform(lab, TYPE_Lab_DBL, srgb, TYPE_RGB_DBL, INTENT_RELATIVE_COLORIMETRIC, 0);
    int version = cmsGetEncodedCMMversion();
    for (size_t size = 0; getline(&request, &size, stdin) > 0; fflush(stdout)) {
        if (is("cmd", "run")) run();
        else printf("{\"name\":\"lcms2\",\"version\":\"%d.%d\",\"language\":\"c\",\"packed\":\"binary64\",\"operations\":{%s}}\n",
                    version / 1000, version % 1000 / 10, OPERATIONS);
    }
    return 0;
}
