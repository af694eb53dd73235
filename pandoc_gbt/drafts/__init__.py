"""A draft whose citations are typed by hand: `[1]` in the text, and a list at the end.

`lists` finds the lists and `marks` the numbers, `context` tells a citation from an index or an
interval, and `draft` pairs the two. The filter and `renumber` each bring their own kind of text.
"""
