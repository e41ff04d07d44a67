#include <stdio.h>

int main(void) {
    double hand[16];
    pose(0.5, 1.0, -0.25, 0.4, 0.3, 0.2, hand);
    printf("%.6f %.6f %.6f\n", hand[3], hand[7], hand[11]);
}
