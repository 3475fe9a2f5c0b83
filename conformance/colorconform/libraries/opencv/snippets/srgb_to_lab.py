import cv2
import numpy as np

for grey, right in [(0.001, 0.069915), (0.2, 21.246731)]:
    L = cv2.cvtColor(np.full((1, 1, 3), grey, np.float32), cv2.COLOR_RGB2Lab)[0, 0, 0]
    print(f"grey {grey}: L = {L:.6f}, should be {right}")
