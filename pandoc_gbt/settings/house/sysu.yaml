# Sun Yat-sen University.
# It follows the samples of the Zotero Chinese community. The school's own guide decides.
style: gbt7714-2015-numeric
url: false
doi: false
convert-punct: false
lower-subtitle: false
min-compress: 3
bib-punct: bylanguage
entry-type-id: false
end-dot: false
slash: false
short-journal: true
page-range-delim: —
layout:
  published: "{imprint}, {year}. {pages}"
  thesis: "{lead}. {title}. {degree}. {publisher}. {pages}. {year}. {access}."
