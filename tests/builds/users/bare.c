#include <stdio.h>

unsigned failed_checks(void);

/* The prebuilt `core` names this, though nothing unwinds. */
void rust_eh_personality(void) {}

int main(void) { printf("%x failed\n", failed_checks()); }
