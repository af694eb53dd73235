"""WordprocessingML: fields, paragraphs and reference documents."""
