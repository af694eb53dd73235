"""Citations that are typed by hand, in panflute's tree."""
