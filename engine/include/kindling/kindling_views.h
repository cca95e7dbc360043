/* Views of the host's arrays for the C interface. Strides count elements, and a stride of 0 gives
 * every cell the same input. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct kindling_column {
  double* data;
  ptrdiff_t stride;
} kindling_column;

typedef struct kindling_const_column {
  const double* data;
  ptrdiff_t stride;
} kindling_const_column;

typedef struct kindling_int_column {
  int32_t* data;
  ptrdiff_t stride;
} kindling_int_column;

typedef struct kindling_const_int_column {
  const int32_t* data;
  ptrdiff_t stride;
} kindling_const_int_column;

/* data[cell * cell_stride + item * item_stride], or else items[item][cell * cell_stride] */
typedef struct kindling_table {
  double* data;
  ptrdiff_t cell_stride, item_stride;
  double* const* items;
} kindling_table;

typedef struct kindling_const_table {
  const double* data;
  ptrdiff_t cell_stride, item_stride;
  const double* const* items;
} kindling_const_table;

typedef struct kindling_named_column {
  const char* name;
  kindling_const_column values;
} kindling_named_column;

#define KINDLING_EVERY_CELL SIZE_MAX

typedef struct kindling_series {
  const char* name;
  size_t count; /* of the times, and of the values */
  const double *times_s, *values;
  size_t cell; /* from 0, or KINDLING_EVERY_CELL */
} kindling_series;
