format: 1
standard: wcag-2
title: WCAG 2
text: The W3C's page on understanding relative luminance.
# A ratio of 4.499 fails a threshold of 4.5, so other weights are another formula, however near they are.
precision: 0.001
clauses:
  - clause: The definition of relative luminance
    operations: [srgb_to_luminance]
    allows: [wcag-knee-0.03928, srgb-knee-from-encoding]
  - clause: The definition of the contrast ratio
    operations: [contrast_ratio]
    allows: [wcag-knee-0.03928, srgb-knee-from-encoding]
