/* Problem files in XML. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    read_problem("fuzz.xml", bytes, size, NULL);
    return 0;
}
