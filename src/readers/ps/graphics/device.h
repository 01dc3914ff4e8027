/* The page device: the size of pages, and the other parameters of setpagedevice. */
#ifndef RS_READERS_PS_GRAPHICS_DEVICE_H
#define RS_READERS_PS_GRAPHICS_DEVICE_H

#include "readers/ps/graphics/graphics.h"

/* Starts the first page, and defines the procedures that choose a paper. Global VM is current. */
RS_MUST_USE RsPsError rs_ps_device_install(RsPs *ps);

#endif
