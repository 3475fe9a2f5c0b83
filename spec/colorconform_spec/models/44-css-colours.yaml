format: 1
model: css-colours
title: Any CSS colour
about: >
  A candidate is sent any string, and gives its sRGB and alpha, unclamped, or rejects it. The strings are made
  from the grammar of CSS Color 4 and 5: every spelling, none, calc(), color(), color-mix(), relative colours
  and nesting, and strings that must be rejected. Their values come from the other operations, under CSS's own
  forms of them. A syntax that a library does not support at all is not offered, and is no fault.

spaces:
  css_string:
    title: A string
    channels: {text: 0 1}

grammars:
  css_to_srgb:
    title: The sRGB value of any CSS colour
    input: css_string
    output: parsed_srgb
