# Chinese Journal of Computers.
# It follows the samples of the Zotero Chinese community. The journal's own guide decides.
style: gbt7714-2015-numeric
url: false
doi: false
convert-punct: false
lower-subtitle: false
journal-dots: true
uppercase-family: false
min-compress: 3
entry-type-id: false
layout:
  thesis: "{lead}. {title}[{degree}]. {published}. {access}."
  report.en: "{lead}. {title}. {imprint}, <Technical report: {number}>, {year}. {access}."
  report.zh: "{lead}. {title}. {imprint}, <技术报告: {number}>, {year}. {access}."
