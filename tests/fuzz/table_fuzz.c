/* Stream tables as text, with and without the least approach as an option. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    read_problem("fuzz.csv", bytes, size, size % 4 ? "10" : NULL);
    return 0;
}
