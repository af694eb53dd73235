# Huazhong University of Science and Technology, science and engineering.
# It follows the samples of the Zotero Chinese community. The school's own guide decides.
style: gbt7714-2015-numeric
url: false
doi: false
convert-punct: false
lower-subtitle: false
journal-dots: true
uppercase-family: false
min-compress: 3
entry-type-id: false
end-dot: false
max-bib-names: 6
min-bib-names: 6
names:
  form: J. K. Smith
terms:
  zh: {edition: "第{}版"}
  en: {in: in, edition: "{} edition"}
layout:
  book.zh: "{lead}. {title}（{edition|words}）. {translators}. {published}. {access}."
  book.en: "{lead}. {title} ({edition|words}). {translators}. {published}. {access}."
  chapter: "{lead}. {title}, {term:in}: {booktitle}, {published}. {access}."
  inproceedings: "{lead}. {title}, {term:in}: {booktitle}, {publisher}, {year}: {pages}. {access}."
  thesis.zh: "{lead}. {title}[{degree}]. {published}. {access}."
  thesis.en: "{lead}. {title} [{degree}]. {published}. {access}."
  patent: "{lead}. {title}. {country}, {number}, {year}."
  online: "{lead}. {title}. {imprint}, {year}. {access}."
