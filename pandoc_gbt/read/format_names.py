"""What the formats of libraries are called."""

BIBTEX = "BibTeX"
CSL_JSON = "CSL JSON"
CSL_YAML = "CSL YAML"
RIS = "RIS"
ENDNOTE = "EndNote"
REFWORKS = "RefWorks"
NOTEEXPRESS = "NoteExpress"
