/* SPDX-License-Identifier: GPL-2.0 */
/* For the tests of a panel's files in sysfs. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include "healing.h"

/* Writes each NAME=VALUE of a list that commas separate, in @folder of the class device. */
KTAP_PRINTF(3) bool set_files(struct screen *screen, const char *folder, const char *list, ...);
/* Whether writing @value gives @error, and leaves the file as it was. */
bool write_fails(struct screen *screen, const char *name, const char *value, int error);
/* Whether these bytes went to the module in a row, from @since on. Silent. */
bool wire_has(struct screen *screen, off_t since, const void *bytes, size_t count);
/* Like screen_clean(), but with this many writes to the EEPROM. */
bool clean_but_eeprom(struct screen *screen, long long writes);

#endif
