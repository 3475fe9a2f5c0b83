#include <lcms2.h>
#include <math.h>
#include <stdio.h>

static double Z(cmsJCh seen, double D) {
    cmsViewingConditions view = {{109.85, 100, 35.58}, 20, 4.074, DIM_SURROUND, D};
    cmsCIEXYZ xyz;
    cmsCIECAM02Reverse(cmsCIECAM02Init(NULL, &view), &seen, &xyz);
    return xyz.Z;
}

int main(void) {
    double D = 0.9 * (1 - exp((-4.074 - 42) / 92) / 3.6); /* CIE 159:2004, with F = 0.9 */
    cmsJCh black = {0, 0, 0}, red = {50, 20, 0};
    printf("black: Z = %g, should be 0\n", Z(black, 1));
    printf("Z = %.3f with D_CALCULATE, should be %.3f\n", Z(red, D_CALCULATE), Z(red, D));
}
