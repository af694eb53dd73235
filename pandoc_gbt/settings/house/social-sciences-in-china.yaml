# Social Sciences in China, in footnotes; not GB/T 7714.
# It follows the samples of the Zotero Chinese community. The journal's own guide decides.
style: gbt7714-2015-note
url: false
doi: false
convert-punct: false
lower-subtitle: false
journal-dots: true
uppercase-family: false
bib-punct: bylanguage
cite-delim: ；
max-bib-names: 0
names:
  zh: {between: 、, before-et-al: ""}
  en: {form: John Kenneth Smith, two: and, last: ", and"}
layout:
  title: "{title|title-case}"
  lead.zh: "{author}<if edited: 主编>"
  at.zh: "第{pages|dash}页"
  published.zh: "{place}：{publisher}，{year}年，{at}"
  book.zh: "{lead}：《{title}》（第{edition}版）{volume}，{translator}译，{published}。"
  chapter.zh: "{lead}：《{title}》，{translator}译，<{editor}{editor?主编}：>《{booktitle}》（第{edition}版）{volume}，{published}。"
  article.zh: "{lead}：《{title}》，{translator}译，《{journal}》<if volume: 第{volume}卷第{issue}期，{year}年 | {year}年第{issue}期>，{cited}。"
  newspaper.zh: "{lead}：《{title}》，《{journal}》{date|YYYY年M月D日}，第{pages}版。"
  thesis.zh: "{lead}：《{title}》，{degree}，{publisher}，{year}年，{at}。"
  report.zh: "{book}"
  online.zh: "{lead}：《{title}》，{publisher}，{date|YYYY年M月D日}，<{url} | {doi|url}>，{urldate|YYYY年M月D日}。"
  repeat.zh: "{lead}：《{short-title}》，{cited}。"
  cited.zh: "第{cited-pages|dash}页"
  other-pages.zh: "，{cited}"
  lead.en: "{author}<if edited: , {author?ed.|eds.}>"
  at.en: "{pages?p.|pp.} {pages}"
  published.en: "{place}: {publisher}, {year}, {at}"
  book.en: "{lead}, {title|italic}, <trans. {translator}>, {published}."
  chapter.en: "{lead}, “{title},” in <{editor}, {editor?ed.|eds.}, >{booktitle|title-case|italic}, {published}."
  article.en: "{lead}, “{title},” {journal|italic}<, vol. {volume}><, no. {issue}> ({date|Month YYYY}), {at}."
  newspaper.en: "{lead}, “{title},” {journal|italic}, {date|Month D, YYYY}, {at}."
  thesis.en: "{lead}, “{title},” {degree|title-case}, {publisher}, {year}, {at}."
  report.en: "{lead}, “{title},” {published}."
  online.en: "{lead}, “{title},” {publisher}, {date|Month D, YYYY}, <{url} | {doi|url}>, {urldate|Month D, YYYY}."
  repeat.en: "{lead}, <if booktitle or journal: “{short-title|title-case},” | {short-title|title-case|italic},> {cited}."
  cited.en: "{cited-pages?p.|pp.} {cited-pages}"
  other-pages.en: ", {cited}"
  inproceedings.zh: "<if in-book: {chapter} | {lead}：《{title}》，{event}论文，{year}年，{at}>。"
  inproceedings.en: "{chapter}"
  standard: "{report}"
  patent.zh: "{lead}：《{title}》，{year}年。"
  patent.en: "{lead}, “{title},” {year}."
  archive: "{report}"
  dataset: "{online}"
  preprint: "{online}"
  periodical: "{book}"
