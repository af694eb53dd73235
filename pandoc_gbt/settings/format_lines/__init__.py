"""Format lines, such as `{author}. {title}[M]. {place}: {publisher}, {year}.`

`syntax` has what a line is made of, `parse` and `neighbours` read one, `layout` holds the lines of
a style and checks their names, `link` writes one into another, and `fill` prints one. What the
names stand for is up to the caller.
"""
