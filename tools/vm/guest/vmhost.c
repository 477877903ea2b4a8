// SPDX-License-Identifier: GPL-2.0
/*
 * The rig's link to its host, for the guest only.
 *
 * QEMU skips idle time, so a guest that sleeps until the host has read a file
 * wakes seconds later by its own clock. The 9p transport "spin" is virtio with
 * a busy wait, which keeps a file access as short as on a real machine.
 */
#include <linux/io.h>
#include <linux/module.h>
#include <linux/pci.h>
#include <linux/sched.h>
#include <net/9p/9p.h>
#include <net/9p/client.h>
#include <net/9p/transport.h>

/* QEMU's debug console, whose read value is no part of a snapshot */
#define RESTORED_PORT 0xe9

static struct p9_trans_module *virtio;
static struct p9_trans_module spin;

static int spin_request(struct p9_client *client, struct p9_req_t *req)
{
	int err = virtio->request(client, req);

	while (!err && READ_ONCE(req->status) < REQ_STATUS_RCVD) {
		cpu_relax();
		cond_resched();
	}
	return err;
}

static int restored_get(char *buffer, const struct kernel_param *param)
{
	return sysfs_emit(buffer, "%u\n", inb(RESTORED_PORT));
}

static const struct kernel_param_ops restored_ops = { .get = restored_get };
module_param_cb(restored, &restored_ops, NULL, 0444);
MODULE_PARM_DESC(restored, "1 once the machine runs from its snapshot");

static int __init vmhost_init(void)
{
	struct pci_dev *pci = NULL;

	virtio = v9fs_get_trans_by_name("virtio");
	if (!virtio)
		return -ENODEV;

	spin = *virtio;
	spin.name = "spin";
	spin.owner = THIS_MODULE;
	spin.request = spin_request;
	spin.zc_request = NULL;	/* it sleeps */
	v9fs_register_trans(&spin);

	/* 9p does not survive the reset that a suspend gives its devices. */
	while ((pci = pci_get_device(PCI_VENDOR_ID_REDHAT_QUMRANET, PCI_ANY_ID, pci)))
		dev_pm_syscore_device(&pci->dev, true);
	return 0;
}
module_init(vmhost_init);

MODULE_DESCRIPTION("The vfdfb test rig's link to its host");
MODULE_LICENSE("GPL");
