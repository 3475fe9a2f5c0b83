format: 1
model: sources
title: Sources
sources:
  fairchild:
    cite: >
      M. D. Fairchild, Color Appearance Models, in the Chinese translation. The misprints listed here
      were seen in the translation; the English book was not consulted.
    url: https://github.com/shuwei666/Color-appearance-models
  overview:
    cite: An overview of colour spaces, in Chinese. Its equations are unnumbered, and are cited by subject.
    url: https://blog.woooo.tech/posts/overview_with_colors
  notes:
    cite: Notes on colour differences after Imatest's Colorcheck appendix. Cited by subject.
  sharma:
    cite: Sharma, Wu and Dalal (2005), on implementing CIEDE2000, with 34 test pairs.
  ottosson:
    cite: B. Ottosson's post of 2020 that defines Oklab.
  cie159:
    cite: CIE 159:2004, which defines CIECAM02.
  cie248:
    cite: CIE 248:2022, which defines CIECAM16, as quoted in github.com/harbik/colorimetry.
  cie:
    cite: The CIE's tables of colour-matching functions and illuminants.
  css:
    cite: W3C, CSS Color Module Level 4, and its sample code.
  library:
    cite: The source code or the output of the libraries named.
