# Tongji University.
# It follows the samples of the Zotero Chinese community. The school's own guide decides.
style: gbt7714-2015-numeric
url: false
doi: false
convert-punct: false
lower-subtitle: false
uppercase-family: false
min-compress: 3
bib-punct: bylanguage
entry-type-id: false
end-dot: false
short-journal: true
page-range-delim: ～
cite-range-delim: ～
terms:
  zh: {edition: "第{}版"}
  en: {doctoral: dissertation}
layout:
  author.zh: "{author}<if edited: 主编>"
  author.en: "{author}<if edited: , {author?ed.|eds.}>"
  translators.zh: "{translator}译"
  container.zh: ". {term:in}: <{editor}{editor?主编}>. {booktitle}"
  container.en: ". {term:in}: <{editor}, {editor?ed.|eds.}>. {booktitle}"
  thesis: "{lead}. {title}: [{degree}]. {published}. {access}."
  standard: "{lead}. {number} {title}{container}. {published}. {access}."
  patent.zh: "{lead}. {title}. <{country}专利, {number}>. {date}."
  patent.en: "{lead}. {title}. <{country}, {number}>. {date}."
  online: "{lead}. {title}. {imprint}, {year}. {access}."
