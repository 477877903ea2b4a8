# SPDX-License-Identifier: GPL-2.0
# Out of tree there is no Kconfig: build every bus that the kernel has.

export CONFIG_VFDFB := m
export CONFIG_VFDFB_SPI := $(if $(CONFIG_SPI),m)
export CONFIG_VFDFB_I2C := $(if $(CONFIG_I2C),m)
export CONFIG_VFDFB_SERDEV := $(if $(CONFIG_SERIAL_DEV_BUS),m)
export CONFIG_VFDFB_TTY := $(if $(CONFIG_TTY),m)
export CONFIG_VFDFB_PARALLEL := $(if $(CONFIG_GPIOLIB),m)

subdir-ccflags-y := -I$(src)/include

obj-m += drivers/auxdisplay/vfdfb/
