format: 1
standard: bt-709
title: ITU-R BT.709
text: The ITU's text was not at hand. The clauses are those of the Khronos Data Format Specification 1.4, which restates it.
precision: 0.05
clauses:
  - clause: The ITU transfer functions
    operations: [scene_to_bt709, bt709_to_scene]
    allows: [bt709-turns-at-the-upper-piece]
  - clause: The BT.709 colour primaries
    operations: [linear_to_xyz, xyz_to_linear]
  - clause: The BT.709 Y′CbCr conversion
    operations: [srgb_to_luma]
    params: {matrix: [bt709]}
  - clause: The BT.709 Y′CbCr conversion, in the narrow range
    operations: [srgb_to_ycbcr, ycbcr_to_srgb]
    params: {matrix: [bt709], range: [limited], bits: ["8", "10"]}
    allows: [ycbcr-clipped]
