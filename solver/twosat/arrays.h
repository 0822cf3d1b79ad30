/* The library's arrays. On large formulas, page faults and address translation would cost more
 * than the algorithms do, so large arrays are laid out for huge pages. */
#ifndef TWOSAT_ARRAYS_H
#define TWOSAT_ARRAYS_H

#include <stddef.h>

/* Both return NULL only on failure, even for no items. The first does not initialise, so the part
 * of a stack that is never reached costs nothing. */
void *twosat_allocate(size_t count, size_t item_size);
void *twosat_allocate_zeroed(size_t count, size_t item_size);
void twosat_release(void *items);

#endif
