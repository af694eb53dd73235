# Xidian University.
# It follows the samples of the Zotero Chinese community. The school's own guide decides.
style: gbt7714-2015-numeric
url: false
doi: false
convert-punct: false
lower-subtitle: false
journal-dots: true
min-compress: 3
patent-country: true
names:
  zh: {before-et-al: ""}
layout:
  standard: "{lead}. {number} {title}{mark}{container}. {published}. {access}."
