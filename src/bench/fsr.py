"""Times OpenCV's fast frequency-selective reconstruction, once, on the specimens in a folder."""

import sys
import time

import cv2
import numpy as np

cv2.setNumThreads(1)
picture = np.fromfile(f"{sys.argv[1]}/picture", np.uint8).reshape(1080, 1920, 3)[..., ::-1].copy()
for percent in (1, 10):
    known = 255 - np.fromfile(f"{sys.argv[1]}/mask{percent}", np.uint8).reshape(1080, 1920)
    start = time.perf_counter()
    cv2.xphoto.inpaint(picture, known, np.empty_like(picture), cv2.xphoto.INPAINT_FSR_FAST)
    print(f"opencv-fsr-fast {percent}%: {1000 * (time.perf_counter() - start):.0f} ms")
