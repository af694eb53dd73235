# Beihang University.
# It follows the samples of the Zotero Chinese community. The school's own guide decides.
style: gbt7714-2015-numeric
url: false
doi: false
convert-punct: false
lower-subtitle: false
journal-dots: true
uppercase-family: false
min-compress: 3
end-dot: false
slash: false
cite-delim: ", "
layout:
  title: "{title|title-case}"
  article: "{lead}. {title}{mark}. {journal}, {year},{volume}({issue}): {pages}. {access}."
  inproceedings: "{lead}. {title}[A]. {editor}. {booktitle}[C]. {published}. {access}."
  standard: "{number}, {title}{mark}. {published}. {access}."
  patent: "{lead}. {title}{mark}. {country}专利: {number}, {date}."
  patent.en: "{lead}. {title}{mark}. {country}: {number}, {date}."
  online: "{lead}. {title}{mark}. {url}, <if date and urldate: {date}/{urldate} | {date}{urldate}>."
  dataset: "{lead}. {title}{mark}. {edition}. {posted}. {access}."
