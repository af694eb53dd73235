# University of Chinese Academy of Sciences, author-year.
# It follows the samples of the Zotero Chinese community. The school's own guide decides.
style: gbt7714-2015-author-year
url: false
doi: false
convert-punct: false
lower-subtitle: false
journal-dots: true
uppercase-family: false
year-before-title: false
cite-label: "（{}）"
cite-order: year
max-cite-names: 2
names:
  cite.en: {last: "&"}
