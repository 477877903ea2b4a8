// SPDX-License-Identifier: GPL-2.0
/* 7806 drawing commands. Graphics mode has no cursor, so they do not allow for one. */

#include "gu7806-draw.h"

/* @corners are left, top, right and bottom. After GU7806_IMAGE, the caller puts the pixels. */
void vfdfb_gu7806_area(const struct vfdfb_dialect *dialect, struct vfdfb_stream *stream,
		       enum gu7806_operation operation, const u8 corners[4])
{
	vfdfb_gu7806_command(dialect, stream, GU7806_AREA, GU7806_BYTE_US);
	vfdfb_put_command(stream, corners, 4, GU7806_BYTE_US, GU7806_BYTE_US);
	vfdfb_put(stream, operation, GU7806_AREA_US);
}
