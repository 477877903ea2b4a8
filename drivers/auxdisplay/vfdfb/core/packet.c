// SPDX-License-Identifier: GPL-2.0
/* The K610A8's packet mode: each burst is framed, acknowledged, and resent if refused. */

#include "../proto/k610.h"
#include "vfdfb.h"

#define PACKET_TRIES	4

/* Runs an unfinished packet into its wrong end. Between packets, 00H is ignored. */
int vfdfb_packet_resync(struct vfdfb *vfd)
{
	static const u8 padding[K610_PACKET_SIZE];
	int err;

	err = vfdfb_link_write(vfd, padding, sizeof(padding), 0);
	if (err)
		return err;
	return vfdfb_replies_skip_acks(vfd);
}

int vfdfb_packet_write(struct vfdfb *vfd, const u8 *data, unsigned int count)
{
	u8 packet[K610_PACKET_SIZE];
	unsigned int size = vfdfb_k610_frame_packet(packet, data, count);
	unsigned int tries = PACKET_TRIES;
	int refusal, err;

	for (;;) {
		err = vfdfb_link_write(vfd, packet, size, 0);
		if (err || !vfd->replies.checking)
			return err;

		refusal = vfdfb_replies_await_ack(vfd);
		if (!vfdfb_is_reply_fault(refusal) || !--tries)
			return refusal;
		/* If only the answer got lost, it runs twice, which a sum of 0 would hide. */
		if (refusal == -ENODATA && !packet[size - 2])
			return refusal;

		vfd->counters.packets_resent++;
		err = vfdfb_packet_resync(vfd);
		if (err)
			return err;
	}
}
