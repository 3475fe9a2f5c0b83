format: 1
model: common-functions
title: Common functions
about: Functions that any model may call. Each works element by element.

functions:
  log10: {args: [x], result: log(x)/log(10)}
  log2: {args: [x], result: log(x)/log(2)}
  exp2: {args: [x], result: 2**x}
  clamp: {args: [x, low, high], result: "min(max(x, low), high)"}
  mix: {args: [first, second, t], result: first + t*(second - first)}
