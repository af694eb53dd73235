# Management World, author-year; not GB/T 7714.
# It follows the samples of the Zotero Chinese community. The journal's own guide decides.
style: gbt7714-2015-author-year
url: false
doi: false
convert-punct: false
lower-subtitle: false
journal-dots: true
uppercase-family: false
bib-punct: bylanguage
cite-punct: full
cite-order: name
max-cite-names: 2
space-before-et-al: false
max-bib-names: 0
anonymous: false
numbered-list: true
label: "（{}）"
page-range-delim: "~"
names:
  zh: {between: 、, before-et-al: ""}
  en: {form: "Smith, J. K.", last: and}
  editor.en: {later: J. K. Smith}
  cite.zh: {between: 、, last: 、}
layout:
  title: "{title|title-case}"
  lead.zh: "{author}<if edited: 主编>"
  book.zh: "{lead}：《{title}》，{publisher}，{year}年。"
  chapter.zh: "{lead}：《{title}》，载<{editor}{editor?主编}：>《{booktitle}》，{publisher}，{year}年。"
  article.zh: "{lead}：《{title}》，《{journal}》，{year}年第{issue}期。"
  newspaper.zh: "{lead}：《{title}》，《{journal}》，{year}年。"
  thesis.zh: "{lead}：《{title}》，{publisher}{degree}，{year}年。"
  lead.en: "<{author}<if edited: , {author?ed.|eds.}> | {title|italic}>, {year}"
  book.en: "{lead}, {title|italic}, {place}: {publisher}."
  chapter.en: "{lead}, “{title}”, in <{editor}, {editor?ed|eds}: >{booktitle|title-case|italic}, {place}: {publisher}."
  article.en: "{lead}, “{title}”, {journal|italic}, <if issue: {volume}({issue}) | vol.{volume}>, <{pages?p.|pp.}{pages}>."
  newspaper.en: "{lead}, “{title}”, {journal|italic}, {date|Month D}."
  thesis.en: "{book}"
  report.zh: "{book}"
  report.en: "{lead}, “{title}”, <{number} | {publisher} | {server}>."
  other-pages.zh: "，第{cited-pages}页"
  other-pages.en: ", <{cited-pages?p.|pp.}{cited-pages}>"
  inproceedings: "{chapter}"
  standard: "{report}"
  patent: "{report}"
  archive: "{report}"
  online: "{report}"
  dataset: "{report}"
  preprint: "{report}"
  periodical: "{book}"
