#include <lcms2.h>
#include <stdio.h>

int main(void) {
    cmsCIELab standard = {50, 20, 0}, sample = {50, 0, 20};
    printf("%.4f should be 21.7571\n", cmsCIE94DeltaE(&standard, &sample));
}
