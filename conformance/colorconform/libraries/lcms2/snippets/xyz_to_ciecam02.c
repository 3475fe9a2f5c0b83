#include <lcms2.h>
#include <math.h>
#include <stdio.h>

static double chroma(double D) {
    cmsViewingConditions view = {{95.05, 100, 108.88}, 20, 4.074, DIM_SURROUND, D};
    cmsJCh seen;
    cmsCIECAM02Forward(cmsCIECAM02Init(NULL, &view), &(cmsCIEXYZ){19.01, 20, 21.78}, &seen);
    return seen.C;
}

int main(void) {
    double D = 0.9 * (1 - exp((-4.074 - 42) / 92) / 3.6); /* CIE 159:2004, with F = 0.9 */
    printf("C = %.3f with D_CALCULATE, should be %.3f\n", chroma(D_CALCULATE), chroma(D));
}
