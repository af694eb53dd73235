# Tsinghua University theses, numeric system.
style: gbt7714-2015-numeric
uppercase-family: false
patent-country: true
