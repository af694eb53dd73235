# Southeast University.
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
marks:
  zh: {brackets: ［］}
layout:
  mark.en: "{mark|spaced}"
  container.zh: ". {term:in}: <{editor}{editor?主编}>. {booktitle}"
  container.en: ". {term:in}: <{editor}, {editor?ed.|eds.}>. {booktitle}"
  thesis: "{lead}. {title}{mark}: [{degree}]. {published}. {access}."
  standard: "{lead}. {number} {title}{mark}{container}. {published}. {access}."
  patent.zh: "{lead}. {title}{mark}. <{country}专利, {number}>. {date}."
  patent.en: "{lead}. {title}{mark}. <{country}, {number}>. {date}."
