"""What the formats of libraries are called."""

BIBTEX = "BibTeX"
CSL_JSON = "CSL JSON"
CSL_YAML = "CSL YAML"
RIS = "RIS"
ENDNOTE = "EndNote"
REFWORKS = "RefWorks"
NOTEEXPRESS = "NoteExpress"
PUBMED = "PubMed"
WEB_OF_SCIENCE = "Web of Science"
CNKI = "CNKI's labelled text"
ENDNOTE_XML = "EndNote XML"
# Only `import` reads it.
TYPED = "a typed reference list"

TAGGED = (RIS, ENDNOTE, REFWORKS, NOTEEXPRESS, PUBMED, WEB_OF_SCIENCE, CNKI)
