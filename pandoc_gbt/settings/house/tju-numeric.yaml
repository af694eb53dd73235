# Tianjin University, numeric.
# It follows the samples of the Zotero Chinese community. The school's own guide decides.
style: gbt7714-2015-numeric
url: false
doi: false
convert-punct: false
lower-subtitle: false
journal-dots: true
uppercase-family: false
min-compress: 3
bib-punct: bylanguage
slash: false
marks:
  zh: {parentheses: "()"}
layout:
  posted.zh: "<if publisher: {imprint}, {year}><if day or not publisher: ({date})>［{urldate}］"
