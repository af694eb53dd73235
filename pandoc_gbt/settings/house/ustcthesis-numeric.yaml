# University of Science and Technology of China theses, numeric system.
style: gbt7714-2015-numeric
uppercase-family: false
initialize-pinyin: false
initialize-with-hyphen: true
url: false
doi: false
