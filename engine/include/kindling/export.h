/* Marks what the shared library exports. */
#pragma once

#if defined(__GNUC__)
#define KINDLING_API __attribute__((visibility("default")))
#define KINDLING_HIDDEN __attribute__((visibility("hidden")))
#else
#define KINDLING_HIDDEN
#define KINDLING_API
#endif
