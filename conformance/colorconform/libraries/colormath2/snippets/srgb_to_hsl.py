from colormath2.color_conversions import convert_color
from colormath2.color_objects import HSLColor, sRGBColor

try:
    print(convert_color(sRGBColor(1, 1, 0.9999999999999999), HSLColor))
except ZeroDivisionError as error:
    print(f"{error!r}; the saturation should be 1, or 0 for white")
