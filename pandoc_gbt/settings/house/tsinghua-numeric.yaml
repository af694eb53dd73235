# Tsinghua University, numeric.
# It follows the samples of the Zotero Chinese community. The school's own guide decides.
style: gbt7714-2015-numeric
url: false
doi: false
convert-punct: false
lower-subtitle: false
journal-dots: true
uppercase-family: false
min-compress: 3
patent-country: true
