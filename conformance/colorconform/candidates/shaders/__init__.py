"""The functions of a GLSL or WGSL file, as Python functions that run on a graphics driver."""
