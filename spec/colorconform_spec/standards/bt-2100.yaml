format: 1
standard: bt-2100
title: ITU-R BT.2100
text: >
  The ITU's text was not at hand. The clauses are those of the Khronos Data Format Specification 1.4, which restates it,
  and Note 5f is as EBU R 167 quotes it.
precision: 0.05
clauses:
  - clause: The BT.2100 PQ transfer functions
    operations: [luminance_to_pq, pq_to_luminance]
    allows: [pq-zero-is-zero]
  - clause: The BT.2100 HLG transfer functions, with scene light from 0 to 1
    operations: [scene_to_hlg, hlg_to_scene]
  - clause: The HLG EOTF, and Note 5f on its system gamma
    operations: [hlg_to_luminance]
    allows: [hlg-gamma-to-3-digits]
  - clause: The BT.2020 colour primaries
    operations: [linear_rec2020_to_xyz, xyz_to_linear_rec2020]
  - clause: The BT.2020 Y′CbCr conversion, in the narrow and the full range
    operations: [srgb_to_ycbcr, ycbcr_to_srgb]
    params: {matrix: [bt2020], bits: ["10", "12"]}
    allows: [ycbcr-clipped]
  - clause: The ICtCp conversion for PQ
    operations: [xyz_to_ictcp, ictcp_to_xyz]
    allows: [pq-zero-is-zero]
