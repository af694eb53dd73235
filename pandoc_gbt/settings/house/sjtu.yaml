# Shanghai Jiao Tong University.
# It follows the samples of the Zotero Chinese community. The school's own guide decides.
style: gbt7714-2015-numeric
url: false
doi: false
convert-punct: false
lower-subtitle: false
journal-dots: true
uppercase-family: false
min-compress: 3
names:
  form: J K Smith
layout:
  report: "{lead}. {title}: {number}{mark}. <if publisher or not day: {published} | ({date})>. {access}."
  newspaper: "{lead}. {title}{mark}. {journal}, {date}: {pages}[{urldate}]. {access}."
  cite: "{label}({pages?p.|pp.} {pages})"
