/* Marks what the shared library exports. */
#pragma once

#if defined(__GNUC__)
#define KINDLING_API __attribute__((visibility("default")))
#else
#define KINDLING_API
#endif
