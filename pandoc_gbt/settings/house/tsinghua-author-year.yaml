# Tsinghua University, author-year.
# It follows the samples of the Zotero Chinese community. The school's own guide decides.
style: gbt7714-2015-author-year
url: false
doi: false
convert-punct: false
lower-subtitle: false
journal-dots: true
uppercase-family: false
patent-country: true
cite-order: name
