# How libraries spell things. A word of an operation's own name needs no entry.

# Each word, with the words of our own names that it may stand for.
synonyms:
  rgb: srgb linear
  rgba: srgb linear
  argb: srgb
  hex: srgb
  hexa: srgb
  css: srgb
  lrgb: linear
  lin: linear
  linrgb: linear
  linearize: linear
  linearized: linear
  delinearized: linear
  gam: linear
  hsla: hsl
  hls: hsl
  hsva: hsv
  hsb: hsv
  hwba: hwb
  cmyka: cmyk
  xyza: xyz
  laba: lab
  lcha: lch
  lchab: lch
  hcl: lch lchuv
  lch: lch lchuv
  a98: adobe
  '1998': adobe
  romm: prophoto
  '2020': rec2020 bt2020 rec2100
  '2100': rec2100
  '709': bt709
  '601': bt601
  '1886': bt1886
  '2084': pq
  '50': d50
  itp: ictcp itp
  jab: jzazbz
  dlab: din99o
  ycc: ycbcr
  ycrcb: ycbcr
  acescg: aces ap1
  '20651': aces ap0
  luminosity: luminance
  lum: luminance
  relative: luminance
  luma: luma luminance
  gray: luma luminance
  grey: luma luminance
  readability: contrast
  wcag: contrast luminance
  deltae: delta
  de: delta
  diff: delta
  difference: delta
  distance: delta
  dist: delta
  euclidean: '76 ok uv'
  ciede: delta 2000
  '00': '2000'
  '1976': '76'
  '1994': '94'
  kelvin: cct temperature
  temp: cct temperature
  lerp: interpolate
  spin: rotate
  invert: invert

# These say nothing of which operation it is.
filler: >
  to from as of in into for by with and get set make create new convert converter conversion conv transform calc calculate compute
  color colour colors colours space cspace cvt value values val array arr list tuple object obj string str number num int float raw
  unrounded exact precise fast simple standard default main lib utils util helpers math model models core index js py fn func f x c v
  cie bt rec st itu d d65 65 e ratio channel channels component components coords coordinates vec vector 1 2 3 8 100 255 21
  encode decode encoded encoding decoding eotf oetf inverse reverse forward cctf curve transfer gamma compand parse format unit
  normalized normalised bytes byte full

# A name with one of these does more than compute, and is never called.
unsafe: >
  read write save load open close delete del remove rm unlink rmdir erase destroy drop purge wipe clear clean cleanup truncate
  print log show display plot draw render input output prompt ask exit quit abort kill exec execute run spawn system shell eval
  fetch download upload request send post connect listen serve server socket file files dir path folder mkdir move copy rename
  install uninstall main cli test tests bench benchmark demo example setup init reset register unregister use extend config
  configure enable disable import export dump store sleep wait watch start stop launch window clipboard

# The other names of a channel, as a key of an object.
channels:
  r: red
  g: green
  b: blue blackness black
  h: hue hu
  s: saturation sat
  l: lightness light luminance
  v: value brightness b
  w: whiteness white
  c: chroma cyan
  m: magenta
  y: yellow
  k: black key
  t: tone
  p: s saturation
  ct: t
  cp: p
  jz: j
  az: a
  bz: b
  alpha: a opacity

# Keys to try, beyond each space's own letters in either case: ours, and theirs.
keys:
  R G B: [red green blue]
  h s l: [hue saturation lightness]
  h s v: [hue saturation value, hue saturation brightness, h s b]
  h w b: [hue whiteness blackness]
  C M Y K: [cyan magenta yellow black]
  L C h: [lightness chroma hue]
  Jz az bz: [j a b]
  I Ct Cp: [i t p]

# The other order in which libraries give some spaces.
orders:
  h s l: h l s
  L C h: h C L

# Names of spaces to try on a converter, beyond our own and those that the library lists.
tags: >
  sRGB RGB HSL HSV HSB HWB XYZ LAB Lab LCH LUV CMYK rgb hsb lrgb srgb-linear linear-srgb p3 p3-linear a98 a98rgb a98-rgb
  a98rgb-linear a98-rgb-linear display-p3 display-p3-linear prophoto-rgb prophoto-linear prophoto-rgb-linear rec2020-linear
  xyz-d65 xyz-d50 xyz65 xyz50 lab-d65 lab65 lch-d65 lch65 hcl itp jab dlab rec2100pq rec2100hlg rec2100-pq rec2100-hlg acescg
  aces2065-1 sRGB1 sRGB255 sRGB1-linear XYZ1 XYZ100 xyY1 CIELab CIELCh
