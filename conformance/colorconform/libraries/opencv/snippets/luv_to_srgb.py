import cv2
import numpy as np

dark = np.float32([[[0.001, 0.001, 0.003]]])
back = cv2.cvtColor(cv2.cvtColor(dark, cv2.COLOR_RGB2Luv), cv2.COLOR_Luv2RGB)
print(back[0, 0], "should be", dark[0, 0])
