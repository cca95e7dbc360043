/* Names the release, and marks what the shared library exports. */
#pragma once

#define KINDLING_VERSION "0.2.0"

/* The inline namespace of the C++ interface. It follows the release, so that a program which was
 * compiled against other structs fails to link. */
#define KINDLING_ABI v0_2

#if defined(__GNUC__)
#define KINDLING_API __attribute__((visibility("default")))
#define KINDLING_HIDDEN __attribute__((visibility("hidden")))
#else
#define KINDLING_HIDDEN
#define KINDLING_API
#endif
